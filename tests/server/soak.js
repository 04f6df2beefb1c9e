// The measurements of scripts/soak. Speed is only reported. A failed request, or memory past its
// bound, makes the exit code 1.
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { Agent, request } from 'node:http';
import { connect } from 'node:net';
import { loadavg } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { startNginx } from '../support/nginx.js';
import { ROOT, startServer, temporaryFolder } from '../support/server.js';

const SECONDS = 10;
const N_MIXED = Number(process.env.SOAK_REQUESTS ?? 500000);
const N_CLIENTS = 16;

const [source, versesPath, ...chosen] = process.argv.slice(2);
const verses = readFileSync(versesPath, 'utf8').split('\n').filter(Boolean);
const data = temporaryFolder();
cpSync(source, data, { recursive: true });
const agent = new Agent({ keepAlive: true });

function report(line, nFailed = 0) {
  console.log(`${line} (load average ${loadavg()[0].toFixed(1)})`);
  if (nFailed > 0) process.exitCode = 1;
}

/** In MiB. RssAnon leaves out the mapped lexicon; VmHWM is the peak of everything. */
function memory(server, field) {
  const status = readFileSync(`/proc/${server.child.pid}/status`, 'utf8');
  return (RegExp(`${field}:\\s*(\\d+)`).exec(status)[1] / 1024).toFixed(1);
}

/** The processor time that it has used, in seconds. Other load changes this least. */
function processorTime(server) {
  const fields = readFileSync(`/proc/${server.child.pid}/stat`, 'utf8').split(') ')[1].split(' ');
  return (Number(fields[11]) + Number(fields[12])) / 100;
}

async function send({ port, socketPath }, method, path, body, type = 'application/json') {
  const headers = body === undefined ? {} : { 'content-type': type };
  const sent = request({ host: '127.0.0.1', port, socketPath, method, path, headers, agent });
  const [response] = await once(sent.end(body), 'response');
  let nBytes = 0;
  await once(
    response.on('data', (piece) => (nBytes += piece.length)),
    'end',
  );
  return { status: response.statusCode, nBytes };
}

// ---- Speed ----

async function wrk(server, title, duration = SECONDS) {
  const bodies = join(temporaryFolder(), 'bodies');
  writeFileSync(bodies, verses.map((text) => `${JSON.stringify({ text })}\n`).join(''));
  const script = join(ROOT, 'tests/server/verses.lua');
  const args = ['-t1', `-c${N_CLIENTS}`, `-d${duration}s`, '-s', script, `${server.url}/v1/segment`];
  const { stdout } = await promisify(execFile)('wrk', [...args, '--', bodies]);
  const { requests, seconds, p50, p99, failed } = JSON.parse(stdout.trimEnd().split('\n').at(-1));
  const latency = `p50 ${(p50 / 1000).toFixed(1)} ms, p99 ${(p99 / 1000).toFixed(1)} ms`;
  report(
    `${title}: ${Math.round(requests / seconds)} a second, ${latency}, ${failed} failed`,
    failed,
  );
  return requests;
}

async function sendLong(server, title) {
  const whole = Buffer.alloc(4 << 20, `${verses.join('\n')}\n`);
  const text = whole.subarray(0, whole.lastIndexOf('\n'));
  const began = performance.now();
  const { status, nBytes } = await send(server, 'POST', '/v1/segment', text, 'text/plain');
  const seconds = ((performance.now() - began) / 1000).toFixed(1);
  report(`${title}: ${status}, ${nBytes >> 20} MiB in ${seconds} s`, status !== 200);
}

async function speed() {
  const server = await startServer({ data });
  const atStart = processorTime(server);
  const nVerses = await wrk(server, 'verses');
  report(
    `processor time: ${Math.round(((processorTime(server) - atStart) / nVerses) * 1e6)} µs a verse`,
  );
  let measuring = true;
  const measured = wrk(server, 'verses beside 4 MiB').finally(() => (measuring = false));
  while (measuring) await sendLong(server, '4 MiB beside verses');
  await measured;
  const beforeLong = processorTime(server);
  await sendLong(server, '4 MiB alone');
  report(`processor time: ${(processorTime(server) - beforeLong).toFixed(1)} s for 4 MiB`);
  report(`peak memory: ${memory(server, 'VmHWM')} MiB`);
  await server.stop();
}

// ---- A long run of mixed requests ----

/** The request with this number, and the status that it should get. Changes are 3 in 1,000. */
function mixedRequest(n) {
  const text = verses[n % verses.length];
  const word = encodeURIComponent(text.split(' ')[0]);
  const segment = (fields) => ['POST', '/v1/segment', JSON.stringify({ text, ...fields })];
  const list = JSON.stringify([{ lemma: 'saṅgaṇaka', grammar: 'n', gloss: `computer ${n}` }]);
  const rare = {
    0: [200, 'PUT', '/v1/lexicons/soak', list],
    250: [201, 'PUT', `/v1/lexicons/soak-${n - 250}?extends=soak`, list],
    500: [200, 'GET', '/v1/lexicons'],
    600: [200, ...segment({ text: verses.slice(0, 50).join('\n') })],
    700: [200, 'GET', '/metrics'],
    950: [204, 'DELETE', `/v1/lexicons/soak-${n - 950}`],
  };
  const common = [
    [200, ...segment({ best: 5, to: 'deva' })],
    [200, ...segment({ lattice: true })],
    [200, ...segment({ lexicon: 'soak' })],
    [200, ...segment({ lexicon: 'soak', format: 'conllu' })],
    [200, 'GET', `/v1/segment?text=${word}`],
    [200, 'GET', '/v1/analyze?word=devena'],
    [200, 'GET', '/v1/inflect?lemma=deva'],
    [200, 'GET', '/v1/lexicons/soak/entries'],
    [200, 'POST', '/v1/join', '{"words":["tat","śrutvā"]}'],
    [200, 'POST', '/v1/transliterate', JSON.stringify({ text, to: 'deva' })],
    [400, 'POST', '/v1/segment', '{"text":'],
    [404, ...segment({ lexicon: 'absent' })],
  ];
  return rare[n % 1000] ?? common[n % 19] ?? [200, ...segment({})];
}

async function mixed() {
  const server = await startServer({ data });
  await send(server, ...mixedRequest(0).slice(1));
  const statuses = {};
  const sizes = [];
  let next = 0;
  let nWrong = 0;
  async function client() {
    while (next < N_MIXED) {
      const [expected, ...what] = mixedRequest(next++);
      if (next % Math.ceil(N_MIXED / 10) === 0) sizes.push(memory(server, 'RssAnon'));
      const { status } = await send(server, ...what);
      statuses[status] = (statuses[status] ?? 0) + 1;
      nWrong += status !== expected;
    }
  }
  await Promise.all(Array.from({ length: N_CLIENTS }, client));
  report(
    `${N_MIXED} mixed requests: ${JSON.stringify(statuses)}, ${nWrong} not as expected`,
    nWrong,
  );
  report(`heap at each tenth, in MiB: ${sizes.join(' ')}`);
  await server.stop();
}

// ---- Verses among awkward clients ----

/** Sends a request's headers and the start of its body, and closes at once. */
async function hangUp({ port }, nDeclared, nSent) {
  const socket = connect({ host: '127.0.0.1', port }).on('error', () => {});
  const head = 'POST /v1/segment HTTP/1.1\r\nHost: localhost\r\nContent-Type: text/plain\r\n';
  socket.write(`${head}Content-Length: ${nDeclared}\r\n\r\n${'a'.repeat(nSent)}`, () =>
    socket.destroy(),
  );
  await new Promise((done) => socket.on('close', done));
}

/** Small requests that are much work. The server may answer them or refuse them. */
const COSTLY = [
  { text: 'sa'.repeat(409), from: 'plain', lattice: true },
  { text: 'e'.repeat(4000), from: 'iast' },
  { text: 'tatra'.repeat(2000), best: 1000 },
  { text: 'tatra'.repeat(380), best: 1000 },
  { text: 'or'.repeat(30000), from: 'iast', format: 'text' },
];

async function awkwardAt(maxMemory) {
  const [N_COSTLY_CLIENTS, N_HANG_UPS, MARGIN] = [4, 1500, 64];
  const server = await startServer({ data, args: ['--max-memory', `${maxMemory}M`] });
  const atStart = Number(memory(server, 'VmRSS'));
  const statuses = {};
  let nHangUps = 0;
  let measuring = true;
  async function costly(first) {
    for (let n = first; measuring; n++) {
      const body = JSON.stringify(COSTLY[n % COSTLY.length]);
      const { status } = await send(server, 'POST', '/v1/segment', body);
      statuses[status] = (statuses[status] ?? 0) + 1;
    }
  }
  async function hangUps() {
    while (measuring) {
      const sizes = (n) => (n % 100 === 0 ? [3 << 20, 1 << 20] : [100, 2]);
      await Promise.all(Array.from({ length: N_HANG_UPS }, (_, n) => hangUp(server, ...sizes(n))));
      nHangUps += N_HANG_UPS;
      await sleep(2000);
    }
  }
  const others = [hangUps(), ...Array.from({ length: N_COSTLY_CLIENTS }, (_, n) => costly(n))];
  await wrk(server, `verses among awkward clients, --max-memory ${maxMemory}M`, 3 * SECONDS);
  measuring = false;
  await Promise.all(others);
  const peak = Number(memory(server, 'VmHWM'));
  report(`beside them: ${nHangUps} hang-ups, and costly requests ${JSON.stringify(statuses)}`);
  report(
    `peak memory: ${peak} MiB, of which ${atStart} at the start, with the lexicon`,
    peak > atStart + maxMemory + MARGIN,
  );
  await server.stop();
}

async function awkward() {
  await awkwardAt(256);
  await awkwardAt(64);
}

// ---- Replicas ----

async function replicas() {
  const start = (port) => startServer({ args: ['--read-only'], data, port });
  const servers = [await start(), await start()];
  const nginx = await startNginx(servers);
  const N_STOPS = 10;
  let nSent = 0;
  let nFailed = 0;
  let running = true;
  async function client() {
    while (running) {
      const body = JSON.stringify({ text: verses[nSent++ % verses.length] });
      const answer = await send(nginx, 'POST', '/v1/segment', body).catch(() => ({}));
      nFailed += answer.status !== 200;
    }
  }
  const clients = Array.from({ length: N_CLIENTS }, client);
  for (let stop = 0; stop < N_STOPS; stop++) {
    await sleep(1000);
    await servers[stop % 2].stop();
    servers[stop % 2] = await start(servers[stop % 2].port);
  }
  running = false;
  await Promise.all(clients);
  report(
    `${N_STOPS} stops of one of two replicas: ${nFailed} of ${nSent} requests failed`,
    nFailed,
  );
  await Promise.all([nginx, ...servers].map((each) => each.stop()));
}

const measurements = { speed, mixed, awkward, replicas };
for (const name of chosen.length > 0 ? chosen : Object.keys(measurements)) {
  if (!Object.hasOwn(measurements, name)) throw new Error(`there is no measurement "${name}"`);
  await measurements[name]();
}
agent.destroy();
