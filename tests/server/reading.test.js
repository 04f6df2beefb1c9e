import assert from 'node:assert/strict';
import { after, before, describe, test } from 'node:test';
import { startServer } from '../support/server.js';
import { VERSE, call, command, get, ok, post, refused } from './client.js';

let server;

const segment = (json) => post(server, '/v1/segment', json);
const forms = (solution) => solution.segments.map(({ form }) => form);
const parseLines = (text) =>
  text
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
const TEXT = `${VERSE} // Ram_1.1 //\n\ntacchrutvā "<b>" \\ kvacit\r\nrāmo vanaṃ gac-\nchati`;

describe('the reading routes', () => {
  before(async () => (server = await startServer()));
  after(() => server.stop());

  test('a sentence is split into its words', async () => {
    const { lines } = await ok(segment({ text: 'tacchrutvā' }));
    assert.deepEqual(forms(lines[0].solutions[0]), ['tat', 'śrutvā']);
  });

  test('JSON answers equal the command line’s', async () => {
    for (const [fields, flags] of [
      [{ text: TEXT }, []],
      [{ text: TEXT, best: 5, to: 'deva' }, ['-n', '5', '--to', 'deva']],
      [{ text: 'upagacchati mahArAjaH', from: 'hk', deep: true }, ['--from', 'hk', '--deep']],
      [{ text: 'तच्छ्रुत्वा ।\nरामो वनं गच्छति ॥' }, []],
    ]) {
      const expected = command(server, ['segment', '--format', 'jsonl', ...flags], fields.text);
      assert.deepEqual(await ok(segment(fields)), { lines: parseLines(expected) });
    }
  });

  test('text and CoNLL-U answers equal the command line’s', async () => {
    for (const [fields, flags] of [
      [{ format: 'text' }, ['--format', 'text']],
      [{ format: 'text', keep_sandhi: true }, ['--format', 'text', '--keep-sandhi']],
      [{ format: 'conllu' }, ['--format', 'conllu']],
    ]) {
      const expected = command(server, ['segment', ...flags], TEXT);
      assert.equal(await ok(segment({ text: TEXT, ...fields })), expected);
    }
  });

  test('a query, a plain body and a JSON body give the same answer', async () => {
    const query = { best: 2, lattice: true };
    const expected = await ok(segment({ text: TEXT, ...query, to: null }));
    assert.deepEqual(await ok(get(server, '/v1/segment', { text: TEXT, ...query })), expected);
    for (const options of [
      { body: TEXT, type: 'text/plain' },
      { body: TEXT, type: 'text/plain', headers: { 'transfer-encoding': 'chunked' } },
      { body: Buffer.from(TEXT, 'utf16le'), type: 'Text/Plain; charset="UTF-16LE"' },
      { json: { text: TEXT } },
    ])
      assert.deepEqual(
        await ok(call(server, 'POST', '/v1/segment', { ...options, query })),
        expected,
      );
  });

  test('empty text has no lines', async () => {
    assert.deepEqual(await ok(segment({ text: '' })), { lines: [] });
  });

  test('candidates of the lattice can be rejected and accepted', async () => {
    const line = async (fields) =>
      (await ok(segment({ text: VERSE, lattice: true, ...fields }))).lines[0];
    const ids = ({ solutions }) => solutions[0].segments.map(({ id }) => id);
    const whole = await line({});
    const [first] = ids(whole);

    const without = await line({ reject: [first] });
    assert.ok(!ids(without).includes(first));
    assert.ok(without.lattice.readings < whole.lattice.readings);

    const other = whole.lattice.candidates.find(({ id }) => !ids(whole).includes(id)).id;
    assert.ok(ids(await line({ accept: [other] })).includes(other));
    assert.deepEqual((await line({ accept: [first], reject: [first] })).solutions, []);

    const query = [
      ['text', VERSE],
      ['lattice', 'true'],
      ['reject', first],
      ['reject', other],
    ];
    const { lines } = await ok(get(server, '/v1/segment', query));
    assert.deepEqual(lines[0], await line({ reject: [first, other] }));
  });

  test('join, analyze and inflect equal the command line’s', async () => {
    const json = (...args) => JSON.parse(command(server, [...args, '--format', 'jsonl']));
    const joined = json('join', 'tat', 'śrutvā');
    assert.equal(joined.text, 'tacchrutvā');
    assert.deepEqual(await ok(post(server, '/v1/join', { words: ['tat', 'śrutvā'] })), joined);
    assert.deepEqual(await ok(post(server, '/v1/join', { words: 'tat śrutvā' })), joined);
    for (const word of ['rāmeṇa', 'गच्छति', 'tacchrutvā'])
      assert.deepEqual(await ok(get(server, '/v1/analyze', { word })), json('analyze', word));
    for (const lemma of ['deva', 'gam', 'tad', 'ca', 'mahat'])
      assert.deepEqual(await ok(get(server, '/v1/inflect', { lemma })), json('inflect', lemma));
  });

  test('inflect takes filters, and refuses a bad one with the good values', async () => {
    const filters = { tense: 'luṅ', voice: 'middle', conjugation: 'primary' };
    const { paradigms } = await ok(get(server, '/v1/inflect', { lemma: 'kṛ', ...filters }));
    assert.deepEqual(
      [...new Set(paradigms[0].tables.map(({ label }) => label))],
      ['luṅ ātmanepada'],
    );
    const bad = get(server, '/v1/inflect', { lemma: 'tad', gender: 'x' });
    await refused(bad, 400, /feminine/, { field: 'gender' });
  });

  test('the table of sūtras has the rule that a joint names', async () => {
    const { joints } = await ok(post(server, '/v1/join', { words: 'iti + api', to: 'deva' }));
    const { sutras } = await ok(get(server, '/v1/sutras', { to: 'deva' }));
    const listed = sutras.filter(({ sutra }) => sutra === joints[0].sutra);
    assert.deepEqual(joints[0].rules, listed);
    assert.equal(listed[0].text, 'इको यणचि');
  });

  test('an entry that is not saved can be inflected', async () => {
    const lemma = 'ḍiṇṭhaka';
    await refused(get(server, '/v1/inflect', { lemma }), 404, /ḍiṇṭhaka/, { field: 'lemma' });
    const answer = await get(server, '/v1/inflect', { lemma, grammar: 'n' });
    assert.match(answer.text, /"ḍiṇṭhakāni"/);
  });

  test('transliteration keeps the lines as they were', async () => {
    const text = 'rāmaḥ\r\n\nsītā\n';
    const answer = await ok(post(server, '/v1/transliterate', { text, to: 'deva' }));
    assert.equal(answer.text, 'रामः\r\n\nसीता\n');
    assert.equal(answer.text, command(server, ['transliterate', '--to', 'deva'], text));
    await refused(post(server, '/v1/transliterate', { text }), 400, /required/, { field: 'to' });
  });

  test('check takes what segment gave, whole or as JSON lines, and finds a false word', async () => {
    const answer = await ok(segment({ text: TEXT, best: 3 }));
    const solutions = answer.lines.flatMap((line) => line.solutions).length;
    const check = (body, type) => call(server, 'POST', '/v1/check', { body, type });
    const expected = { lines: answer.lines.length, solutions };
    const jsonLines = answer.lines.map((line) => `${JSON.stringify(line)}\n`).join('');
    assert.deepEqual(
      await ok(check(JSON.stringify(answer, null, 2), 'application/json')),
      expected,
    );
    assert.deepEqual(await ok(check(jsonLines, 'application/x-ndjson')), expected);

    await refused(check('{"lines":[],"x":1}', 'application/json'), 400, /"lines"/, { byte: 12 });
    await refused(check('[]', 'application/json'), 400, /expected a line/, { byte: 1 });
    await refused(check('{"text":"a', 'application/json'), 422, /^object 1: /, { line: 1 });
    answer.lines[2].solutions[0].segments[0].form = 'mat';
    await refused(post(server, '/v1/check', answer), 422, /^object 3: /, { line: 3 });
  });
});
