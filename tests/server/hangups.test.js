// Clients that close with their data, or right after it. No timeout may come to the server's aid.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { connect } from 'node:net';
import { test } from 'node:test';
import { until } from '../support/server.js';
import { ENDLESS, VERSE, call, get, head, metric, ok, open, post } from './client.js';
import { serve, untilMetric } from './client.js';

const PATIENT = ['--client-timeout', '3600'];
const whole = (text) => head(`Content-Length: ${Buffer.byteLength(text)}`) + text;
const CHUNKED = head('Transfer-Encoding: chunked');

const LAST_WORDS = {
  nothing: '',
  'half a request line': 'POST /v1/seg',
  'half the headers': head().slice(0, -10),
  'headers and no body': head('Content-Length: 100', 'Expect: 100-continue'),
  'part of a body': `${head('Content-Length: 100')}ca`,
  'part of a refused body': `${head('Content-Length: 100').replace('segment', 'absent')}ca`,
  'part of a body that is too large': `${head('Content-Length: 99999999')}ca`,
  'part of a chunk': `${CHUNKED}10\r\nca`,
  'no last chunk': `${CHUNKED}2\r\nca\r\n`,
  'a whole request': whole(VERSE),
  'a probe': 'GET /healthz HTTP/1.1\r\nHost: a\r\n\r\n',
  'two requests and a half': whole(VERSE).repeat(2) + head('Content-Length: 100'),
};

/** Sends `text`, and then closes both sides. */
async function hangUp(server, text) {
  const socket = connect(server.port, '127.0.0.1').on('error', () => {});
  await once(socket, 'connect');
  await new Promise((sent) => socket.write(text, sent));
  socket.destroy();
}

/** The server is paused while `act` runs, so that data and a close surely reach it together. */
async function whilePaused(server, act) {
  server.child.kill('SIGSTOP');
  try {
    return await act();
  } finally {
    server.child.kill('SIGCONT');
    server.child.killed = false; // or stop() would think that it has been told to end
  }
}

const descriptors = (server) => readdirSync(`/proc/${server.child.pid}/fd`).length;

async function untilAllFreed(server, nDescriptors) {
  await untilMetric(server, 'connections', 1);
  await until('the sockets are closed', () => descriptors(server) <= nDescriptors);
  assert.equal(await metric(server, 'held_bytes'), 0);
  assert.equal(await metric(server, 'connections_dropped_total'), 0);
}

test('a close that arrives with the data frees the connection', async (t) => {
  const server = await serve(t, ...PATIENT);
  const nDescriptors = descriptors(server);
  for (const [name, text] of Object.entries(LAST_WORDS)) {
    await t.test(`after ${name}`, async () => {
      await whilePaused(server, () => hangUp(server, text));
      await untilAllFreed(server, nDescriptors);
      const halfClosed = await whilePaused(server, async () => {
        const client = await open(server);
        await once(client.socket.end(text), 'finish');
        return client;
      });
      await untilAllFreed(server, nDescriptors);
      await halfClosed.closed;
    });
  }
});

test('probes and verses are answered during a burst of 1,500 hang-ups', async (t) => {
  const server = await serve(t, ...PATIENT, '--threads', '1');
  const nDescriptors = descriptors(server);
  const mixed = Object.values(LAST_WORDS);
  for (const texts of [[LAST_WORDS['part of a body']], [whole(`${VERSE}\n`.repeat(20))], mixed]) {
    const answers = [];
    await whilePaused(server, async () => {
      for (let i = 1; i <= 1500; i++) {
        await hangUp(server, texts[i % texts.length]);
        if (i % 100 > 0) continue;
        answers.push(get(server, '/healthz'), post(server, '/v1/segment', { text: VERSE }));
      }
    });
    for (const answer of answers) await ok(answer);
    await untilAllFreed(server, nDescriptors);
  }
});

test('abandoned uploads give back their share of --max-memory', async (t) => {
  const server = await serve(t, ...PATIENT, '--max-memory', '1M');
  const nDescriptors = descriptors(server);
  const body = ' '.repeat(700000);
  for (const start of [head('Content-Length: 800000'), `${CHUNKED}fffff\r\n`]) {
    const { socket } = await open(server, start + body);
    await untilMetric(server, 'held_bytes', body.length - 65536);
    await whilePaused(server, async () => {
      await new Promise((sent) => socket.write('ca', sent));
      socket.destroy();
    });
    await untilAllFreed(server, nDescriptors);
  }
  const next = { body: `${' '.repeat(999)}\n`.repeat(400), type: 'text/plain' };
  await ok(call(server, 'POST', '/v1/segment', { ...next, query: { format: 'text' } }));
});

test('a client that leaves while its answer is being sent frees that answer', async (t) => {
  const server = await serve(t, ...PATIENT);
  const nDescriptors = descriptors(server);
  const socket = connect(server.port, '127.0.0.1');
  socket.write(whole(`${VERSE}\n`.repeat(8000)));
  await once(socket, 'readable');
  assert.ok((await metric(server, 'held_bytes')) > 0);
  socket.destroy();
  await untilAllFreed(server, nDescriptors);
});

test('long work stops for a client that left with more requests unread', async (t) => {
  const server = await serve(t, ...PATIENT);
  const nDescriptors = descriptors(server);
  const request = whole(ENDLESS.text).replace('segment', 'segment?best=200&format=text');
  const { socket } = await open(server, request);
  await untilMetric(server, 'requests_working{lane="long"}', 1);
  await new Promise((sent) => socket.write(whole(VERSE), sent));
  socket.destroy();
  await untilAllFreed(server, nDescriptors);
  const cutOff = 'requests_total{method="POST",route="/v1/segment",status="499"}';
  assert.ok((await metric(server, cutOff)) >= 1);
});

test('a client that closes only its sending side gets all its answers', async (t) => {
  const server = await serve(t, ...PATIENT);
  const chunked = `${CHUNKED}1\r\nc\r\n1\r\na\r\n0\r\n\r\n`;
  for (const [text, nAnswers] of [
    [whole('ca'), 1],
    [chunked, 1],
    [whole('ca'.padEnd(50000)), 1],
    [(whole('ca') + chunked).repeat(20), 40],
    [whole('ca') + head('Content-Length: 100'), 1],
  ]) {
    const clients = await whilePaused(server, async () => {
      const opened = await Promise.all(Array.from({ length: 20 }, () => open(server)));
      await Promise.all(opened.map(({ socket }) => once(socket.end(text), 'finish')));
      return opened;
    });
    await untilMetric(server, 'connections', 1);
    for (const { closed } of clients) {
      const received = await closed;
      assert.deepEqual(received.match(/^HTTP\/1.1 \d+/gm), Array(nAnswers).fill('HTTP/1.1 200'));
      assert.match(received, /"form":"ca"[^]*\]\}\n$/);
    }
  }
});
