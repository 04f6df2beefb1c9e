import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { test } from 'node:test';
import { TSV, call, get, ok, refused, serve } from './client.js';

const LIST = { body: 'lemma\tgrammar\nḍiṇṭha\tm\n', type: TSV };
const put = (server, headers) => call(server, 'PUT', '/v1/lexicons/a', { ...LIST, headers });

async function assertEveryWriteRefused(server, headers, status, detail) {
  for (const [method, path, list] of [
    ['PUT', '/v1/lexicons/a', LIST],
    ['POST', '/v1/lexicons/a/entries', LIST],
    ['PUT', '/v1/lexicons/a/entries/1', LIST],
    ['POST', '/v1/lexicons/a/corrections', { json: { text: 'ca', words: 'ca' } }],
    ['DELETE', '/v1/lexicons/a/corrections/1'],
    ['DELETE', '/v1/lexicons/a'],
    ['DELETE', '/v1/lexicons/a/entries/1'],
    ['PUT', '/v1/texts/a', { body: 'nāsti', type: 'text/plain' }],
    ['POST', '/v1/texts/a/update'],
    ['DELETE', '/v1/texts/a'],
  ])
    await refused(call(server, method, path, { ...list, headers }), status, detail);
  assert.deepEqual(readdirSync(server.data), []);
}

test('without a token, only the server’s own Host and Origin may write', async (t) => {
  const server = await serve(t);
  const { port } = server;
  for (const host of [
    `evil.example:${port}`,
    `localhost:${port}0`,
    'localhost',
    `localhost.evil:${port}`,
  ])
    await assertEveryWriteRefused(server, { host }, 403, /^Host/);
  for (const origin of [
    'http://evil.example',
    'null',
    'http://127.0.0.1',
    `https://localhost:${port}`,
  ])
    await assertEveryWriteRefused(server, { origin }, 403, /^Origin/);
  for (const name of ['forwarded', 'via', 'x-forwarded-for', 'x-real-ip'])
    await assertEveryWriteRefused(server, { [name]: 'x' }, 403, /proxy/);
  await ok(put(server), 201);
  await ok(put(server, { origin: server.url }));
  await ok(put(server, { host: `localhost:${port}`, origin: `http://localhost:${port}` }));
});

test('with a token, only its bearer may write, and anyone may read', async (t) => {
  const server = await serve(t, { env: { VICCHEDA_TOKEN: 'sesame' } });
  await assertEveryWriteRefused(server, {}, 401, /Bearer/);
  await assertEveryWriteRefused(server, { authorization: 'Basic sesame' }, 401, /Bearer/);
  for (const guess of ['sesam', 'sesamE', 'sesamesesame'])
    await assertEveryWriteRefused(server, { authorization: `Bearer ${guess}` }, 401, /wrong/);
  await ok(put(server, { authorization: 'bearer sesame', host: 'proxy.example' }), 201);
  await ok(get(server, '/v1/lexicons/a'));
});

test('--read-only refuses even the token’s bearer', async (t) => {
  const server = await serve(t, { args: ['--read-only'], env: { VICCHEDA_TOKEN: 'sesame' } });
  await assertEveryWriteRefused(server, { authorization: 'Bearer sesame' }, 403, /read-only/);
});
