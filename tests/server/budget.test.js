// The bounds on time and memory hold inside one line, and a request's lane follows its real work.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { test } from 'node:test';
import { TSV, VERSE, call, get, metric, ok, post, refused, serve, untilMetric } from './client.js';

const segment = (server, json) => post(server, '/v1/segment', json);
const crowded = (n) => ({ text: 'sa'.repeat(n), from: 'plain', lattice: true });

/** One run of letters, with no daṇḍa, that is many seconds of work in little memory. */
const SLOW_RUN = {
  text: 'tatra'.repeat(19000),
  from: 'plain',
  format: 'text',
  reject: Array.from({ length: 1000 }, (_, n) => `1.0.${n}.${n}.ka`),
};

test('a small request that is much work moves to a slower lane, and is answered whole', async (t) => {
  const server = await serve(t);
  const [{ lattice, solutions }] = (await ok(segment(server, crowded(409)))).lines;
  assert.ok((await metric(server, 'requests_moved_total')) >= 1);
  assert.ok(lattice.candidates.length < 5 * 818 && lattice.omitted > 10000);
  const listed = new Set(lattice.candidates.map(({ id }) => id));
  assert.ok(solutions[0].segments.every(({ id }) => listed.has(id)));
  assert.equal(await metric(server, 'held_bytes'), 0);
});

test('a text that moves half-way is answered once', async (t) => {
  const server = await serve(t);
  const text = `${'e'.repeat(200)}\n`.repeat(20);
  const answer = await ok(segment(server, { text, from: 'iast', format: 'text' }));
  assert.equal(answer.trimEnd().split('\n').length, 20);
  assert.ok((await metric(server, 'requests_moved_total')) >= 1);
});

test('a verse lists all its candidates', async (t) => {
  const { lines } = await ok(segment(await serve(t), { text: VERSE, lattice: true }));
  assert.equal(lines[0].lattice.omitted, undefined);
});

test('--max-time ends one run of letters', async (t) => {
  const server = await serve(t, '--max-time', '1', '--max-memory', '2G');
  await refused(segment(server, SLOW_RUN), 503, /1 seconds \(--max-time\)/);
});

test('--max-memory refuses a line, a lattice, JSON and a list that need more', async (t) => {
  const server = await serve(t, '--max-memory', '8M');
  const rows = Array.from({ length: 60000 }, (_, n) => {
    const syllables = [...String(n)].map((digit) => `${'kgcjtdnpbm'[digit]}a`);
    return `ḍi${syllables.join('')}\tm\n`;
  });
  const list = { body: `lemma\tgrammar\n${rows.join('')}`, type: TSV };
  for (const send of [
    () => segment(server, { text: 'e'.repeat(20000), from: 'iast' }),
    () => segment(server, { text: VERSE.repeat(40), best: 1000 }),
    () => segment(server, crowded(409)),
    () => segment(server, { text: 'ca', accept: Array(300000).fill([]) }),
    () => call(server, 'PUT', '/v1/lexicons/large', list),
  ]) {
    await refused(send(), 422, /8388608 bytes of memory \(--max-memory\)/);
    await untilMetric(server, 'held_bytes', 0);
    await ok(segment(server, { text: VERSE }));
  }
  await refused(get(server, '/v1/lexicons/large'), 404, /large/);
});

test('letters times best have a limit', async (t) => {
  const json = { text: 'tatra'.repeat(2000), best: 1000 };
  await refused(segment(await serve(t), json), 422, /limit of 2000000/, { field: 'best' });
});

test('--max-memory stops the parser inside one long string or number', async (t) => {
  const server = await serve(t, '--max-memory', '4M');
  for (const value of [`"${'a'.repeat(3 << 20)}"`, '1'.repeat(3 << 20), 't'.repeat(3 << 20)]) {
    const sent = { body: `{"text":${value}}`, type: 'application/json' };
    await refused(call(server, 'POST', '/v1/segment', sent), 422, /--max-memory/);
  }
  await ok(segment(server, { text: VERSE }));
});

test('changes that wait for one lexicon hold up none to another', async (t) => {
  const server = await serve(t);
  const put = (name) =>
    call(server, 'PUT', `/v1/lexicons/${name}`, { body: 'lemma\tgrammar\nḍiṇṭha\tm', type: TSV });
  await ok(put('busy'), 201);
  // It holds the lexicon's lock until its input ends, as another process's long change would.
  const lock = join(server.data, '.busy.db.viccheda-tmp');
  const holder = spawn('flock', [lock, 'sh', '-c', 'echo held; cat']);
  t.after(() => holder.stdin.end());
  await once(holder.stdout, 'data');

  const waiting = Array.from({ length: 8 }, () => ok(put('busy')));
  await untilMetric(server, 'requests_waiting{lane="write"}', 7);
  await ok(put('free'), 201);
  holder.stdin.end();
  await Promise.all(waiting);
});
