// Corrections, saved in a lexicon or sent with one request, and choices that fit nothing.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { TSV, call, command, get, ok, post, refused, serve } from './client.js';

const PATH = '/v1/lexicons/mine/corrections';
const CUT = { text: 'śveto dhāvati', words: 'śvā itaḥ dhāvati' };
const ROWS = 'phuṇṭako gacchati\tphuṇṭakaḥ gacchati\nmā {te} saṅgo\tte\ttvad\tCase=Gen\n';
const upload = (server, body, type = TSV, path = PATH) => call(server, 'POST', path, { body, type });
const read = (server, text, fields) =>
  ok(post(server, '/v1/segment', { text, format: 'text', ...fields }));
const firstWords = ({ lines }) => lines.map((line) => line.solutions[0].segments[0]);

test('a correction holds in any script, and on the command line, until deleted', async (t) => {
  const server = await serve(t);
  const { created, ids } = await ok(post(server, PATH, CUT), 201);
  assert.equal(created, true);
  const lexicon = 'mine';
  assert.equal(await read(server, 'श्वेतोधावति', { lexicon }), 'श्वा इतः धावति\n');
  assert.equal(command(server, ['segment', '-l', lexicon, CUT.text]), `${CUT.words}\n`);
  const [word] = firstWords(await ok(get(server, '/v1/segment', { text: CUT.text, lexicon })));
  assert.deepEqual([word.corrected, word.correction], [true, { lexicon, id: ids[0] }]);
  assert.equal((await ok(get(server, '/v1/lexicons/mine'))).corrections, 1);

  await ok(call(server, 'DELETE', `${PATH}/${ids[0]}`), 204);
  assert.equal(await read(server, CUT.text, { lexicon }), 'śvetaḥ dhāvati\n');
  await refused(call(server, 'DELETE', `${PATH}/${ids[0]}`), 404, /correction/);
  await refused(call(server, 'DELETE', `${PATH}/first`), 400, /number/, { field: 'id' });
});

test('bad rows are named, and the rest are kept', async (t) => {
  const server = await serve(t);
  await refused(post(server, PATH, { text: 'rāmo vanam', words: 'rāmaḥ gṛham' }), 422, /‸/);
  await refused(get(server, PATH), 404, /mine/);
  await refused(post(server, '/v1/lexicons/builtin/corrections', CUT), 403, /built/);
  await refused(upload(server, ROWS, 'image/png'), 415, /Content-Type/);
  const { added, rejected, errors } = await ok(upload(server, `${ROWS}ca\ttu\n`), 201);
  assert.deepEqual([added, rejected, errors.map(({ line }) => line)], [2, 1, [3]]);
  assert.equal(await ok(get(server, PATH, { format: 'tsv' })), ROWS);
});

test('corrections are searched, paged, and exported so that they import again', async (t) => {
  const server = await serve(t);
  await ok(upload(server, ROWS), 201);
  const texts = async (query) =>
    (await ok(get(server, PATH, query))).corrections.map(({ text }) => text);
  assert.deepEqual(await texts({ search: 'untak' }), ['phuṇṭako gacchati']);
  assert.deepEqual(await texts({ offset: 1 }), ['mā {te} saṅgo']);
  assert.deepEqual(await texts({ limit: 1, to: 'deva' }), ['फुण्टको गच्छति']);
  assert.equal(await ok(call(server, 'GET', PATH, { headers: { accept: TSV } })), ROWS);
  await refused(get(server, PATH, { format: 'csv' }), 400, /conllu/, { field: 'format' });
  const types = { tsv: TSV, conllu: 'text/plain', json: 'application/json' };
  for (const [format, type] of Object.entries(types)) {
    const copy = `/v1/lexicons/${format}/corrections`;
    await ok(upload(server, (await get(server, PATH, { format })).text, type, copy), 201);
    assert.equal(await ok(get(server, copy, { format: 'tsv' })), ROWS);
  }
});

test('a request’s own corrections apply and teach, also on a read-only server', async (t) => {
  const server = await serve(t, '--read-only');
  const text = `${CUT.text}\nphuṇṭakena`;
  const corrections = [{ text: 'phuṇṭako', words: 'phuṇṭakaḥ' }, CUT];
  const answer = await ok(post(server, '/v1/segment', { text, corrections, compare: true }));
  const [own, other] = firstWords(answer);
  assert.deepEqual([own.form, own.correction], ['śvā', { index: 1 }]);
  assert.deepEqual([other.kind, other.corrected, other.learned], ['word', undefined, true]);

  const query = { corrections: JSON.stringify(corrections), compare: true };
  assert.deepEqual(await ok(get(server, '/v1/segment', { text, ...query })), answer);
  const plain = { body: text, type: 'text/plain', query };
  assert.deepEqual(await ok(call(server, 'POST', '/v1/segment', plain)), answer);
  const uncompared = await ok(post(server, '/v1/segment', { text, corrections }));
  assert.equal(firstWords(uncompared)[1].learned, undefined);
  assert.equal(await read(server, text), 'śvetaḥ dhāvati\n?phuṇṭakena\n');

  const bad = { text, corrections: [CUT, { text: 'ca', words: 'tu' }] };
  await refused(post(server, '/v1/segment', bad), 422, /join/, { field: 'corrections', line: 2 });
  await refused(post(server, '/v1/segment', { text, compare: 'yes' }), 400, /compare/);
});

test('an id that fits nothing gets a notice, or 400 where a line would be blank', async (t) => {
  const server = await serve(t);
  const segment = (fields) => post(server, '/v1/segment', { text: 'vanam', ...fields });
  const [first, second] = firstWords(await ok(segment({ text: 'ca\nca', lattice: true })));
  const [line] = (await ok(segment({ accept: [first.id] }))).lines;
  assert.deepEqual(line.solutions, []);
  assert.match(line.notice, /fits no candidate/);
  for (const format of ['text', 'conllu']) {
    const pending = segment({ accept: [first.id], format });
    await refused(pending, 400, /fits no candidate/, { field: 'accept', line: 1 });
  }
  for (const [choice, notice] of [
    [{ reject: [first.id] }, /fits no candidate/],
    [{ accept: [second.id] }, /has no line 2/],
  ]) {
    const answer = await segment({ ...choice, format: 'text' });
    assert.equal(answer.text, 'vanam\n');
    assert.match(answer.headers['viccheda-notice'], notice);
  }
});
