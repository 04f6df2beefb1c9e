// Calls a test's server. Every answer is checked against the OpenAPI document on its way.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { request } from 'node:http';
import { connect } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { gunzipSync } from 'node:zlib';
import { PROGRAM, startServer, until } from '../support/server.js';
import { assertDocumented } from './contract.js';

export const VERSE = 'tapaḥsvādhyāyanirataṃ tapasvī vāgvidāṃ varam';
export const TSV = 'text/tab-separated-values';

/** Many seconds of work with a small answer. The test that starts it must abort it. */
export const ENDLESS = { text: `${VERSE}\n`.repeat(70000), best: 200, format: 'text' };

/** A server that is stopped, and must exit cleanly, when the test `t` ends. */
export async function serve(t, ...args) {
  const server = await startServer(typeof args[0] === 'object' ? args[0] : { args });
  t.after(() => server.stop());
  return server;
}

/** Options: `json`, or `body` with its `type`; `headers`; `query`; `signal`. */
export async function call(server, method, path, options = {}) {
  const { json, query, signal, body = JSON.stringify(json) } = options;
  const type = options.type ?? (json !== undefined ? 'application/json' : undefined);
  const sent = request({
    ...(server.socketPath ? { socketPath: server.socketPath } : { port: server.port }),
    host: '127.0.0.1',
    method,
    path: query ? `${path}?${new URLSearchParams(query)}` : path,
    headers: { ...(type && { 'content-type': type }), ...options.headers },
    agent: options.agent ?? false,
    signal,
  });
  sent.on('error', () => {}).end(body);
  const [response] = await once(sent, 'response');
  const { statusCode: status, headers } = response;
  const bytes = await buffer(response);
  const packed = headers['content-encoding'] === 'gzip' && bytes.length > 0;
  const text = (packed ? gunzipSync(bytes) : bytes).toString();
  const isJson = /json$/.test(headers['content-type']) && method !== 'HEAD';
  const answer = { status, headers, bytes, text, json: isJson ? JSON.parse(text) : undefined };
  assertDocumented(method, path, answer);
  return answer;
}

export const get = (server, path, query) => call(server, 'GET', path, { query });
export const post = (server, path, json) => call(server, 'POST', path, { json });

/** The answer's JSON, or else its text, once its status is seen to be the one expected. */
export async function ok(pending, status = 200) {
  const answer = await pending;
  assert.equal(answer.status, status, answer.text.slice(0, 500));
  return answer.json ?? answer.text;
}

/** Expects a problem with this status, a detail that matches, and these further members. */
export async function refused(pending, status, detail, members = {}) {
  const answer = await pending;
  assert.equal(answer.status, status, answer.text.slice(0, 500));
  assert.equal(answer.headers['content-type'], 'application/problem+json');
  assert.match(answer.json.detail, detail);
  for (const [name, value] of Object.entries(members)) assert.equal(answer.json[name], value, name);
  return answer;
}

/** The command line's output, on the server's lexicons. */
export function command(server, args, input) {
  const env = { ...process.env, VICCHEDA_DATA: server.data };
  return execFileSync(PROGRAM, args, { env, input, encoding: 'utf8', maxBuffer: 1 << 28 });
}

export async function metric(server, name) {
  const lines = (await ok(get(server, '/metrics'))).split('\n');
  return Number(lines.find((line) => line.startsWith(`viccheda_${name} `))?.split(' ')[1] ?? 0);
}

export function untilMetric(server, name, value) {
  return until(`${name} is ${value}`, async () => (await metric(server, name)) === value);
}

/** A bare connection, for clients that misbehave. `closed` gives all that the server sent. */
export async function open(server, text = '') {
  const socket = connect(server.port, '127.0.0.1');
  await once(socket, 'connect');
  let received = '';
  socket.setEncoding('utf8').on('error', () => {});
  socket.on('data', (piece) => (received += piece)).write(text);
  const closed = new Promise((resolve) => socket.on('close', () => resolve(received)));
  const receive = (pattern) => until(`${pattern} comes`, () => pattern.test(received) && received);
  return { socket, closed, receive };
}

/** The line and headers of a request that sends plain text to be segmented. */
export function head(...headers) {
  const lines = ['POST /v1/segment HTTP/1.1', 'Host: test', 'Content-Type: text/plain', ...headers];
  return `${lines.join('\r\n')}\r\n\r\n`;
}
