// Editing one entry, and searching a lexicon's entries.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { TSV, call, get, ok, refused, serve } from './client.js';

const ENTRIES = '/v1/lexicons/mine/entries';
const body = 'lemma\tgrammar\tgloss\nḍiṇṭha\tm\ta name\nsaṅgaṇaka\tn\tcomputer\n';
const make = (server) => ok(call(server, 'PUT', '/v1/lexicons/mine', { body, type: TSV }), 201);
const lemmas = async (server, query) =>
  (await ok(get(server, ENTRIES, query))).entries.map(({ lemma }) => lemma);

test('an entry is replaced, and keeps its id', async (t) => {
  const server = await serve(t);
  const [id] = (await make(server)).ids;
  const replace = (which, json) => call(server, 'PUT', `${ENTRIES}/${which}`, { json });
  const entry = { lemma: 'phuṇṭaka', grammar: 'm', gloss: 'a king' };
  assert.deepEqual((await ok(replace(id, entry))).ids, [id]);
  const text = 'phuṇṭakena\nḍiṇṭhena';
  const reading = await ok(get(server, '/v1/segment', { text, lexicon: 'mine', format: 'text' }));
  assert.match(reading, /^phuṇṭakena\n.*\?/);

  await refused(replace(99, entry), 404, /99/);
  await refused(replace('first', entry), 400, /number/, { field: 'id' });
  await refused(replace(id, { lemma: 'deva', grammar: 'nonsense' }), 422, /nonsense/);
  await refused(replace(id, [entry, { lemma: 'deva', grammar: 'm' }]), 422, /one/);
  const { entries } = await ok(get(server, ENTRIES, { search: 'king' }));
  assert.deepEqual(entries, [{ id, ...entry, band: 0, parts: '' }]);
});

test('a search looks inside words, in any script and without diacritics', async (t) => {
  const server = await serve(t);
  await make(server);
  for (const search of ['gaṇa', 'ganaka', 'sangan', 'गणक', 'compu'])
    assert.deepEqual(await lemmas(server, { search }), ['saṅgaṇaka'], search);
  assert.deepEqual(await lemmas(server, { search: 'dintha' }), ['ḍiṇṭha']);
  assert.deepEqual(await lemmas(server, { search: 'gaja' }), []);
});
