// Saving texts over HTTP, and searching them. access.test.js has who may change them.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { call, command, get, ok, post, refused, serve } from './client.js';
import { EDITION, MALFORMED, MARKED_UP } from './edition.js';

const PATH = '/v1/texts/forest';
const put = (server, options) => call(server, 'PUT', PATH, { ...EDITION, ...options });
const search = (server, query, more) => get(server, '/v1/search', { query, ...more });

test('a text is saved, searched, opened at a hit and deleted', async (t) => {
  const server = await serve(t);
  assert.equal((await ok(search(server, 'vana'))).total, 0);
  const { created, ...saved } = await ok(put(server), 201);
  assert.deepEqual([created, saved.lines, saved.words], [true, 2, 6]);
  assert.deepEqual(await ok(get(server, '/v1/texts')), { texts: [saved] });

  const found = await ok(search(server, 'वन', { offset: 1, limit: 1, in: 'forest' }));
  assert.deepEqual(found.counts, [{ text: 'forest', count: 2 }]);
  const [{ ref, left, match, right, position }] = found.hits;
  assert.deepEqual([ref, left, match, right], ['V_2', 'sītā ', 'vane', ' vasati']);
  assert.deepEqual((await ok(get(server, PATH, { offset: position }))).page, [
    { position: 1, line: 3, ref: 'V_2', text: 'sītā vane vasati' },
  ]);
  for (const format of ['text', 'tsv'])
    assert.equal(
      await ok(search(server, 'vana', { format })),
      command(server, ['search', 'vana', '--format', format]),
    );

  await ok(call(server, 'DELETE', PATH), 204);
  await refused(call(server, 'DELETE', PATH), 404, /no text named forest/);
  await refused(get(server, PATH), 404, /no text named forest/);
});

test('a text is stale after a correction, until it is updated', async (t) => {
  const server = await serve(t);
  const correct = (text, words) =>
    ok(post(server, '/v1/lexicons/mine/corrections', { text, words }), 201);
  await correct('nāsti', 'na asti');
  const dog = { type: 'text/plain', body: 'śveto dhāvati', query: { lexicon: 'mine' } };
  await ok(put(server, dog), 201);
  await correct('śveto dhāvati', 'śvā itaḥ dhāvati');
  const before = await ok(search(server, 'form:itaḥ'));
  assert.deepEqual([before.total, before.stale], [0, ['forest']]);
  const headers = { 'if-none-match': '"0"' };
  assert.equal((await ok(call(server, 'GET', PATH, { headers }))).stale, true);
  assert.equal((await ok(call(server, 'POST', `${PATH}/update`))).stale, false);
  const after = await ok(search(server, 'form:itaḥ'));
  assert.deepEqual([after.total, after.stale], [1, []]);
});

test('a change heeds its conditions', async (t) => {
  const server = await serve(t);
  await ok(put(server, { headers: { 'if-none-match': '*' } }), 201);
  await refused(put(server, { headers: { 'if-none-match': '*' } }), 412, /text forest exists/);
  const headers = { 'if-match': (await get(server, PATH)).headers.etag };
  await ok(put(server, { headers }));
  await refused(put(server, { headers }), 412, /If-Match: the text forest/);
  await refused(call(server, 'POST', `${PATH}/update`, { headers }), 412, /If-Match/);
  await refused(call(server, 'DELETE', PATH, { headers }), 412, /If-Match/);
  const source = await get(server, PATH, { format: 'source' });
  await ok(call(server, 'DELETE', PATH, { headers: { 'if-match': source.headers.etag } }), 204);
});

test('a title, a source and a query with quotes and markup stay text', async (t) => {
  const server = await serve(t);
  const body = Buffer.from('\ufeff<html><script>1</script><p>nāsti "ca" &lt;b&gt;', 'utf16le');
  await ok(put(server, { type: 'text/html', body, query: { title: MARKED_UP } }), 201);
  assert.equal((await ok(get(server, PATH))).title, MARKED_UP);
  const source = await get(server, PATH, { format: 'source' });
  assert.deepEqual(source.bytes, body);
  assert.equal(source.headers['content-type'], 'application/octet-stream');
  assert.equal(source.headers['x-content-type-options'], 'nosniff');
  assert.equal((await ok(search(server, 'as'))).hits[0].right, ' "ca" <b>');
  await refused(search(server, '<b>"1"</b>'), 400, /<b>"1"<\/b>/, { field: 'query' });
});

test('bad input names its cause, and changes nothing', async (t) => {
  const server = await serve(t);
  const { revision } = await ok(put(server), 201);
  await refused(put(server, MALFORMED), 422, /well-formed/, { line: 2 });
  await refused(put(server, { body: '' }), 422, /no Sanskrit/);
  await refused(put(server, { type: 'application/json' }), 415, /text\/plain/);
  await refused(put(server, { query: { lexicon: 'absent' } }), 404, /absent/, { field: 'lexicon' });
  await refused(call(server, 'PUT', '/v1/texts/a,b', EDITION), 400, /a,b/);
  await refused(call(server, 'POST', '/v1/texts/absent/update'), 404, /no text named absent/);
  await refused(get(server, PATH, { format: 'html' }), 400, /json or source/, { field: 'format' });
  await refused(get(server, '/v1/search'), 400, /query/, { field: 'query' });
  await refused(search(server, 'vana Case=Far'), 400, /Far/, { field: 'query' });
  await refused(search(server, 'ca '.repeat(9)), 400, /8 words/, { field: 'query' });
  await refused(search(server, 'vana', { in: 'absent' }), 404, /absent/, { field: 'in' });
  assert.equal((await ok(get(server, PATH))).revision, revision);
});

test('an answer over the limit is refused', async (t) => {
  const server = await serve(t, '--max-answer', '4K');
  await ok(put(server, { type: 'text/plain', body: 'rāmo gacchati\n'.repeat(500) }), 201);
  await refused(search(server, 'gam', { limit: 500 }), 422, /max-answer/);
  await refused(get(server, PATH, { limit: 500 }), 422, /max-answer/);
  await refused(get(server, PATH, { format: 'source' }), 422, /max-answer/);
});

test('a host that is not trusted gets no text', async (t) => {
  const server = await serve(t);
  await ok(put(server), 201);
  const headers = { host: 'rebound.example' };
  for (const path of ['/v1/texts', PATH, '/v1/search?query=vana'])
    await refused(call(server, 'GET', path, { headers }), 403, /no dictionary or text/);
});
