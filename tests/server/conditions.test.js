// If-Match and If-None-Match on writes, and the tags that they take.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { TSV, call, get, ok, refused, serve } from './client.js';

const LEXICON = '/v1/lexicons/a';
const ENTRIES = `${LEXICON}/entries`;
const list = (gloss) => ({ body: `lemma\tgrammar\tgloss\nḍiṇṭha\tm\t${gloss}\n`, type: TSV });
const put = (server, headers, gloss = 'old') =>
  call(server, 'PUT', LEXICON, { ...list(gloss), headers });
const tagOf = async (server, path = LEXICON) => (await get(server, path)).headers.etag;
const failed = (pending, field) => refused(pending, 412, RegExp(`^${field}: `), { field });

/** Each write, with the status of its success. */
const WRITES = {
  PUT: [200, (server, headers) => put(server, headers, 'new')],
  POST: [201, (server, headers) => call(server, 'POST', ENTRIES, { ...list('new'), headers })],
  DELETE: [204, (server, headers) => call(server, 'DELETE', LEXICON, { headers })],
  'PUT of an entry': [
    200,
    async (server, headers) => {
      const [{ id }] = (await ok(get(server, ENTRIES))).entries;
      return call(server, 'PUT', `${ENTRIES}/${id}`, { ...list('new'), headers });
    },
  ],
  'DELETE of an entry': [
    204,
    async (server, headers) => {
      const [{ id }] = (await ok(get(server, ENTRIES))).entries;
      return call(server, 'DELETE', `${ENTRIES}/${id}`, { headers });
    },
  ],
};

for (const [name, [status, write]] of Object.entries(WRITES)) {
  test(`${name} is made only if its conditions hold`, async (t) => {
    const server = await serve(t);
    const stale = (await put(server)).headers.etag;
    const tag = (await put(server)).headers.etag;
    const near = tag.replace(/"$/, '0"');
    for (const value of [stale, `W/${tag}`, near, `"x", ${stale}`, '"*"', tag.slice(1, -1), ''])
      await failed(write(server, { 'if-match': value }), 'If-Match');
    for (const value of ['*', tag, `W/${tag}`, `"a,b", ${tag}`, [stale, tag]])
      await failed(write(server, { 'if-none-match': value }), 'If-None-Match');
    await failed(write(server, { 'if-match': stale, 'if-none-match': '*' }), 'If-Match');
    await failed(write(server, { 'if-match': tag, 'if-none-match': '*' }), 'If-None-Match');
    await refused(write(server, { 'if-none-match': 'bare' }), 400, /double quotes/);
    assert.equal(await tagOf(server), tag, 'nothing was changed');

    for (const conditions of [
      (current) => ({ 'if-match': current }),
      (current) => ({ 'if-match': `"a,b" ,${stale},, ${current}` }),
      (current) => ({ 'if-match': [stale, current], 'if-none-match': '"*"' }),
      () => ({ 'if-match': '*' }),
      () => ({ 'if-none-match': stale }),
    ]) {
      const current = (await put(server)).headers.etag;
      const answer = await write(server, conditions(current));
      await ok(answer, status);
      assert.notEqual(answer.headers.etag, current);
      assert.equal(answer.headers.etag, await tagOf(server), 'it carries the new tag, if any');
    }
  });
}

test('corrections are added and deleted only if their conditions hold', async (t) => {
  const server = await serve(t);
  const path = `${LEXICON}/corrections`;
  const correct = (word, headers) =>
    call(server, 'POST', path, { json: { text: word, words: word }, headers });
  await failed(correct('ca', { 'if-match': '*' }), 'If-Match');
  const stale = (await correct('ca', { 'if-none-match': '*' })).headers.etag;
  assert.equal(await tagOf(server), stale);
  const { ids } = await ok(correct('tu', { 'if-match': stale }), 201);
  const remove = (headers) => call(server, 'DELETE', `${path}/${ids[0]}`, { headers });
  await failed(correct('eva', { 'if-match': stale }), 'If-Match');
  await failed(correct('eva', { 'if-none-match': '*' }), 'If-None-Match');
  await failed(remove({ 'if-match': stale }), 'If-Match');
  assert.equal((await ok(get(server, path))).total, 2);
  await ok(remove({ 'if-match': await tagOf(server, path) }), 204);
});

test('a lexicon that does not exist matches no tag', async (t) => {
  const server = await serve(t);
  for (const value of ['*', '"0123456789abcdef"']) {
    const headers = { 'if-match': value };
    await failed(put(server, headers), 'If-Match');
    await refused(call(server, 'DELETE', LEXICON, { headers }), 404, /lexicon/);
  }
  const { etag } = (await put(server, { 'if-none-match': '*' })).headers;
  await ok(call(server, 'DELETE', LEXICON), 204);
  await ok(put(server, { 'if-none-match': etag }), 201);
  await failed(put(server, { 'if-match': etag }), 'If-Match');
});

test('the tag of each view of a lexicon works in If-Match, until the lexicon changes', async (t) => {
  const server = await serve(t);
  const gloss = 'long '.repeat(100);
  const rows = [...'kgcjtdpbmn'].map((letter) => `ḍi${letter}a\tm\t${gloss}\n`);
  const body = `lemma\tgrammar\tgloss\n${rows.join('')}`;
  const fill = (headers) => call(server, 'PUT', LEXICON, { body, type: TSV, headers });
  const views = [
    [LEXICON],
    [ENTRIES],
    [`${ENTRIES}?limit=1`],
    [ENTRIES, { accept: TSV }],
    [ENTRIES, { 'accept-encoding': 'gzip' }],
  ];
  const look = ([path, headers], more) =>
    call(server, 'GET', path, { headers: { ...headers, ...more } });
  await ok(fill(), 201);
  const tags = await Promise.all(views.map(async (view) => (await look(view)).headers.etag));
  assert.equal(new Set(tags).size, views.length, 'different bytes have different strong tags');
  for (const view of views) {
    const { etag } = (await look(view)).headers;
    await ok(look(view, { 'if-none-match': `"other", W/${etag}` }), 304);
    await ok(fill({ 'if-match': etag }));
    await failed(fill({ 'if-match': etag }), 'If-Match');
    await ok(look(view, { 'if-none-match': etag }), 200);
  }
});

test('the tag of builtin changes when it stops being the default', async (t) => {
  const server = await serve(t);
  const before = await tagOf(server, '/v1/lexicons/builtin');
  await ok(call(server, 'PUT', '/v1/lexicons/full', list('')), 201);
  assert.notEqual(await tagOf(server, '/v1/lexicons/builtin'), before);
});

test('of rival writes to two processes with one tag, exactly one is made', async (t) => {
  const first = await serve(t);
  const servers = [first, await serve(t, { data: first.data })];
  let headers = { 'if-none-match': '*' };
  for (let round = 0; round < 10; round++) {
    const answers = await Promise.all(
      [0, 1, 2, 3].map((i) => put(servers[i % 2], headers, `writer ${i}`)),
    );
    const statuses = answers.map(({ status }) => status);
    assert.deepEqual([...statuses].sort(), [round ? 200 : 201, 412, 412, 412]);
    const winner = statuses.findIndex((status) => status !== 412);
    assert.equal((await ok(get(first, ENTRIES))).entries[0].gloss, `writer ${winner}`);
    headers = { 'if-match': answers[winner].headers.etag };
  }
});
