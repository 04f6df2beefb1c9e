// Each test waits for a state that /metrics or the socket shows, never for a span of time.
import assert from 'node:assert/strict';
import { Agent } from 'node:http';
import { test } from 'node:test';
import { until } from '../support/server.js';
import { ENDLESS, TSV, VERSE, call, get, head, metric, ok, open, post } from './client.js';
import { refused, serve, untilMetric } from './client.js';

const LONG_WORKING = 'requests_working{lane="long"}';
const LONG_WAITING = 'requests_waiting{lane="long"}';
const CUT_OFF = 'requests_total{method="POST",route="/v1/segment",status="499"}';
const short = (server) => ok(post(server, '/v1/segment', { text: VERSE }));

function startEndless(server) {
  const controller = new AbortController();
  const pending = call(server, 'POST', '/v1/segment', { json: ENDLESS, signal: controller.signal });
  const aborted = assert.rejects(pending, { name: 'AbortError' });
  return () => (controller.abort(), aborted);
}

test('with one thread, a long request holds up no other, and ends when its client leaves', async (t) => {
  const server = await serve(t, '--threads', '1');
  const abort = startEndless(server);
  await untilMetric(server, LONG_WORKING, 1);
  await short(server);
  await ok(post(server, '/v1/segment', { text: `${VERSE}\n`.repeat(100) }));
  await ok(
    call(server, 'PUT', '/v1/lexicons/a', { body: 'lemma\tgrammar\nḍiṇṭha\tm', type: TSV }),
    201,
  );
  assert.equal(await metric(server, LONG_WORKING), 1);
  await abort();
  await untilMetric(server, CUT_OFF, 1);
  assert.equal(await metric(server, 'held_bytes'), 0);
});

test('a full queue refuses more of its kind, which a large `best` makes of a small text', async (t) => {
  const server = await serve(t, '--threads', '1', '--max-queue', '16');
  const aborts = [startEndless(server), startEndless(server)];
  await untilMetric(server, LONG_WORKING, 1);
  await untilMetric(server, LONG_WAITING, 1);
  await refused(post(server, '/v1/segment', ENDLESS), 503, /queue of long requests .* limit of 1 /);
  const dear = { text: `${VERSE}\n`.repeat(10), best: 1000 };
  await refused(post(server, '/v1/segment', dear), 503, /queue of long/);
  await short(server);
  await Promise.all(aborts.map((abort) => abort()));
});

test('work and waiting end at --max-time', async (t) => {
  const server = await serve(t, '--threads', '1', '--max-time', '1');
  const late = () => refused(post(server, '/v1/segment', ENDLESS), 503, /1 seconds \(--max-time\)/);
  await Promise.all([late(), late()]);
});

test('bodies past --max-memory are refused, small ones are not, and the room comes back', async (t) => {
  const server = await serve(t, '--max-memory', '1M');
  const large = { body: ' '.repeat(700000), type: 'text/plain', query: { format: 'text' } };
  const stalled = await open(server, head('Content-Length: 700001') + large.body);
  await untilMetric(server, 'held_bytes', 700000 - 65536);
  await refused(call(server, 'POST', '/v1/segment', large), 503, /--max-memory/);
  await short(server);
  stalled.socket.destroy();
  await untilMetric(server, 'held_bytes', 0);
  await ok(call(server, 'POST', '/v1/segment', { ...large, body: `${' '.repeat(99)}\n`.repeat(4000) }));
});

test('silent, dripping and deaf clients are all dropped', async (t) => {
  const server = await serve(t, '--client-timeout', '1');
  const silent = await open(server);
  const dripping = [
    await open(server, 'GET / HTTP/1.1\r\nX-Slow: '),
    await open(server, head('Content-Length: 1000000')),
  ];
  const drip = setInterval(() => dripping.forEach(({ socket }) => socket.write('a')), 50);
  t.after(() => clearInterval(drip));
  const deaf = await open(server);
  deaf.socket.pause().write('GET /openapi.json HTTP/1.1\r\nHost: a\r\n\r\n'.repeat(1000));

  await short(server);
  for (const client of [silent, ...dripping]) assert.equal(await client.closed, '');
  await untilMetric(server, 'requests_total{method="GET",route="/openapi.json",status="499"}', 1);
  await untilMetric(server, 'connections', 1);
  deaf.socket.destroy();
});

test('past --max-connections the answer is 503, until an idle connection can make way', async (t) => {
  const server = await serve(t, '--max-connections', '2');
  const request = head('Content-Length: 2', 'Expect: 100-continue');
  const busy = [await open(server, request), await open(server, request)];
  for (const client of busy) await client.receive(/100 Continue/);
  await refused(get(server, '/healthz'), 503, /limit of 2 connections/);

  busy[0].socket.write('ca');
  await busy[0].receive(/200 OK/);
  await until('there is room', async () => (await get(server, '/healthz')).status === 200);
  await busy[0].closed;
  busy[1].socket.write('ca');
  await busy[1].receive(/200 OK/);
  busy[1].socket.destroy();
});

test('a log that no one reads does not stop the service', async (t) => {
  const server = await serve(t);
  server.child.stderr.pause();
  const request = 'GET /healthz HTTP/1.1\r\nHost: a\r\n';
  const client = await open(
    server,
    `${request}\r\n`.repeat(20000) + `${request}Connection: close\r\n\r\n`,
  );
  assert.equal((await client.closed).match(/200 OK/g).length, 20001);
  assert.ok((await metric(server, 'log_lines_lost_total')) > 0);
  server.child.stderr.resume();
});

test('SIGTERM finishes what is under way, and takes no new connection', async (t) => {
  const server = await serve(t);
  const idle = await open(server);
  const uploading = await open(server, head('Content-Length: 2', 'Expect: 100-continue'));
  await uploading.receive(/100 Continue/);
  const working = post(server, '/v1/segment', { text: `${VERSE}\n`.repeat(5000), format: 'text' });
  await until('the text has come', async () =>
    /segment.*200|"long"\} 1/.test(await ok(get(server, '/metrics'))),
  );

  const stopped = server.stop();
  await until('it stops listening', () =>
    get(server, '/healthz').then(
      () => false,
      (e) => e.code === 'ECONNREFUSED',
    ),
  );
  uploading.socket.write('ca');
  assert.match(await uploading.closed, /200 OK[^]*Connection: close[^]*"form":"ca"/);
  assert.equal((await ok(working)).trimEnd().split('\n').length, 5000);
  await stopped;
  assert.equal(await idle.closed, '');
});

test('readers see one whole state of a lexicon while it is replaced again and again', async (t) => {
  const server = await serve(t, '--threads', '4');
  const agent = new Agent({ keepAlive: true });
  t.after(() => agent.destroy());
  const put = (version) => {
    const body = `lemma\tgrammar\tgloss\nḍiṇṭha\tm\tv${version}\nḍhuṇṭha\tm\tv${version}\n`;
    return call(server, 'PUT', '/v1/lexicons/live', { body, type: TSV });
  };
  await ok(put(0), 201);
  const LAST = 20;
  let acknowledged = 0;

  async function write() {
    for (; acknowledged < LAST; acknowledged++) await ok(put(acknowledged + 1));
  }
  async function read(nLines) {
    const json = { text: 'ḍiṇṭhaḥ ḍhuṇṭhaḥ\n'.repeat(nLines), lexicon: 'live' };
    while (acknowledged < LAST) {
      const least = acknowledged;
      const { text } = await call(server, 'POST', '/v1/segment', { json, agent });
      const versions = text.match(/(?<="gloss":"v)\d+/g);
      assert.ok(versions.length >= 2 * nLines);
      assert.equal(new Set(versions).size, 1);
      assert.ok(Number(versions[0]) >= least, 'a change is live when it is answered');
    }
  }
  await Promise.all([write(), ...[1, 1, 1, 1, 20, 300].map(read)]);
});
