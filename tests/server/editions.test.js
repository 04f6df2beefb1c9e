// Reading editions over HTTP: their text, their words in each format, and their vocabulary.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { TSV, call, command, ok, post, refused, serve } from './client.js';
import { EDITION, MALFORMED, MARKED_UP } from './edition.js';

const send = (server, route, query) => call(server, 'POST', `/v1/${route}`, { ...EDITION, query });

test('an edition gives its lines and words with their references', async (t) => {
  const server = await serve(t);
  const { lines } = await ok(send(server, 'extract'));
  assert.deepEqual(
    lines.map(({ line, ref, text }) => [line, ref, text]),
    [
      [2, 'V_1', 'rāmo vanaṃ gacchati'],
      [3, 'V_2', 'sītā vane vasati'],
    ],
  );
  const { ref, solutions } = (await ok(send(server, 'segment'))).lines[1];
  const words = solutions[0].segments.filter(({ kind }) => kind === 'word');
  assert.deepEqual([ref, ...words.map(({ form }) => form)], ['V_1', 'rāmaḥ', 'vanam', 'gacchati']);
  const plain = await ok(send(server, 'extract', { markup: 'none' }));
  assert.match(plain.lines[1].text, /<note>/);
});

test('a vocabulary takes its options', async (t) => {
  const server = await serve(t);
  const list = async (json) =>
    (await ok(post(server, '/v1/vocabulary', json))).words.map(({ headword }) => headword);
  const [first] = (await ok(send(server, 'vocabulary'))).words;
  assert.deepEqual([first.headword, first.count, first.ref], ['vana', 2, 'V_1']);
  assert.equal((await list({ text: EDITION.body, order: 'appearance', to: 'deva' }))[0], 'राम');
  assert.deepEqual(await list({ text: 'sītā ca', skip_common: 20 }), ['sītā']);
  assert.deepEqual(await list({ text: 'phuṇṭako gacchati', unknown: true }), ['phuṇṭaka']);
});

test('tsv and html are as on the command line, and a title stays text', async (t) => {
  const server = await serve(t);
  for (const route of ['segment', 'vocabulary']) {
    for (const [format, type] of Object.entries({ tsv: TSV, html: 'text/html' })) {
      const { headers, text } = await send(server, route, { format, title: MARKED_UP });
      assert.equal(headers['content-type'], `${type}; charset=utf-8`);
      const args = [route, '--format', format, '--title', MARKED_UP];
      assert.equal(text, command(server, args, EDITION.body));
      assert.doesNotMatch(text, /<script/);
      assert.match(text, format === 'html' ? /&lt;\/title&gt;&lt;script&gt;&amp;/ : /V_2/);
    }
  }
});

test('bad input names its cause and place', async (t) => {
  const server = await serve(t);
  for (const route of ['segment', 'extract', 'vocabulary']) {
    await refused(call(server, 'POST', `/v1/${route}`, MALFORMED), 422, /well-formed/, { line: 2 });
    await refused(send(server, route, { markup: 'pdf' }), 400, /tei, html/, { field: 'markup' });
    await refused(send(server, route, { lexicon: 'absent' }), 404, /absent/, { field: 'lexicon' });
  }
  await refused(send(server, 'vocabulary', { order: 'size' }), 400, /size/, { field: 'order' });
  await refused(send(server, 'vocabulary', { format: 'conllu' }), 400, /json, tsv or html/);
});
