import assert from 'node:assert/strict';
import { test } from 'node:test';
import { call, ok, refused, serve } from './client.js';

const PATH = '/v1/lexicons/mine';
const csv = (rows) => ({ body: `lemma,grammar,gloss\n${rows}`, type: 'text/csv' });

test('a refused list names its first 20 bad rows, and counts the rest', async (t) => {
  const server = await serve(t);
  const rows = `deva,m,"a\nb"\n${'nara,q\n'.repeat(23)}`;
  const sent = call(server, 'PUT', PATH, csv(rows));
  const { json } = await refused(sent, 422, /23 bad rows: 3, 4, .* 22 and 3 more/, {
    more_errors: 3,
  });
  assert.deepEqual(
    json.errors.map(({ row, line, column, field }) => [row, line, column, field]),
    Array.from({ length: 20 }, (_, index) => [index + 3, index + 4, 2, 'grammar']),
  );
});

test('a report counts the rows that were added, updated and unchanged', async (t) => {
  const server = await serve(t);
  await ok(call(server, 'PUT', PATH, csv('deva,m,god\nnara,m,man\n')), 201);
  const rows = 'deva,m,deity\nnara,m,man\nrÄma,m,\n';
  const report = await ok(call(server, 'POST', `${PATH}/entries`, csv(rows)), 201);
  const { entries, added, updated, unchanged, ids, notices } = report;
  assert.deepEqual([entries, added, updated, unchanged, ids], [3, 1, 1, 1, [1, 2, 3]]);
  assert.match(notices[0], /line 4: .*Latin-1/);
});
