// Defining words over HTTP, while the command line changes the dictionaries.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { ROOT } from '../support/server.js';
import { call, command, get, ok, refused, serve } from './client.js';

const MADE_UP = join(ROOT, 'tests/dictionaries/made-up.txt');

test('a running server sees imports and deletions', async (t) => {
  const server = await serve(t);
  const define = () => ok(get(server, '/v1/define', { word: 'rājñā', to: 'deva' }));
  assert.deepEqual(await ok(get(server, '/v1/dictionaries')), { dictionaries: [] });
  assert.deepEqual((await define()).entries, []);

  command(server, ['dictionary', 'import', 'mine', MADE_UP]);
  assert.deepEqual((await ok(get(server, '/v1/dictionaries'))).dictionaries, [
    { name: 'mine', source: 'cologne', entries: 10, title: 'mine' },
  ]);
  const answer = await define();
  assert.deepEqual(answer.entries, [
    {
      dictionary: 'mine',
      headword: 'राजा',
      text: 'राजा m. One who wears the crown.',
      gloss: 'One who wears the crown',
      via: 'राजन्',
    },
  ]);
  const printed = command(server, ['define', 'rājñā', '--to', 'deva', '--format', 'json']);
  assert.deepEqual(answer, JSON.parse(printed));

  command(server, ['dictionary', 'delete', 'mine']);
  assert.deepEqual((await define()).entries, []);
});

test('a bad request names its field', async (t) => {
  const server = await serve(t);
  await refused(get(server, '/v1/define'), 400, /word/, { field: 'word' });
  await refused(get(server, '/v1/define', { word: 'agni', to: 'runes' }), 400, /runes/);
  await refused(get(server, '/v1/define', { word: 'agni', lexicon: 'absent' }), 404, /absent/);
});

test('a host that is not trusted gets no dictionary', async (t) => {
  const server = await serve(t);
  const headers = { host: 'rebound.example' };
  for (const path of ['/v1/dictionaries', '/v1/define?word=agni&lexicon=builtin']) {
    await refused(call(server, 'GET', path, { headers }), 403, /no dictionary/);
  }
});
