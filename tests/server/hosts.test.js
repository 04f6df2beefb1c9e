// The request's target and Host: what is well formed, and which names may read a user's lexicons.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { PROGRAM, temporaryFolder } from '../support/server.js';
import { TSV, call, command, ok, open, refused, serve } from './client.js';

const WORDS = 'lemma\tgrammar\tgloss\nḍiṇṭha\tm\tsecret\n';
const FORWARDED = {
  'x-forwarded-for': '127.0.0.1',
  'x-forwarded-host': 'localhost',
  'x-forwarded-proto': 'https',
  forwarded: 'for=127.0.0.1;host=localhost',
};

async function serveWords(t, ...args) {
  const server = await serve(t, ...args);
  const list = join(temporaryFolder(), 'words.tsv');
  writeFileSync(list, WORDS);
  command(server, ['lexicon', 'import', 'mine', list, '--as', 'list']);
  return server;
}

/** Every way to read through a lexicon, or through the default if `lexicon` is undefined. */
function readings(lexicon) {
  const named = lexicon ? { lexicon } : {};
  return [
    ['GET', '/v1/segment', { query: { text: 'devaḥ', ...named } }],
    ['POST', '/v1/segment', { json: { text: 'devaḥ', lexicon: lexicon ?? null } }],
    ['POST', '/v1/segment', { body: 'devaḥ', type: 'text/plain', query: named }],
    ['POST', '/v1/join', { json: { words: 'ca eva', ...named } }],
    ['GET', '/v1/analyze', { query: { word: 'devaḥ', ...named } }],
    ['GET', '/v1/inflect', { query: { lemma: 'deva', ...named } }],
    ...(lexicon
      ? [
          ['GET', `/v1/lexicons/${lexicon}`],
          ['GET', `/v1/lexicons/${lexicon}/entries`],
          ['GET', `/v1/lexicons/${lexicon}/entries`, { query: { format: 'csv' } }],
          ['GET', `/v1/lexicons/${lexicon}/corrections`],
          ['GET', `/v1/lexicons/${lexicon}/corrections`, { query: { format: 'conllu' } }],
        ]
      : [['POST', '/v1/transliterate', { json: { text: 'ca', to: 'deva' } }]]),
  ];
}

const send = (server, [method, path, options], headers) =>
  call(server, method, path, { ...options, headers });
const foreign = (pending) => refused(pending, 403, /--allow-host/, { field: 'Host' });
const entries = (server, host, more) =>
  send(server, ['GET', '/v1/lexicons/mine/entries'], { host, ...more });

test('a rebinding page reads only builtin, whatever headers it sets', async (t) => {
  const server = await serveWords(t);
  const host = `evil.example:${server.port}`;
  for (const headers of [{ host }, { host, ...FORWARDED }]) {
    for (const request of [...readings('mine'), ...readings('absent'), ['GET', '/v1/lexicons']])
      await foreign(send(server, request, headers));
    for (const request of [...readings('builtin'), ...readings(), ['GET', '/healthz']])
      await ok(send(server, request, headers));
  }
  await ok(call(server, 'PUT', '/v1/lexicons/full', { body: WORDS, type: TSV }), 201);
  for (const request of readings()) {
    await foreign(send(server, request, { host }));
    await ok(send(server, request));
  }
});

test('addresses, localhost and a proxy’s public name may read', async (t) => {
  const server = await serveWords(t);
  const { port } = server;
  for (const host of ['localhost', 'LocalHost.', 'app.localhost', '127.0.0.1', '[::1]'])
    for (const suffix of ['', `:${port}`, ':9000']) await ok(entries(server, host + suffix));
  await ok(entries(server, 'upstream'));
  for (const [name, value] of Object.entries(FORWARDED))
    for (const host of ['public.example', 'public.example:8443'])
      await ok(entries(server, host, { [name]: value }));
  await foreign(entries(server, 'evil.example'));
  for (const host of ['evil', 'localhost.evil.example', '127.0.0.1.evil.example', 'notlocalhost'])
    for (const suffix of [`:${port}`, `:0${port}`])
      await foreign(entries(server, host + suffix, FORWARDED));
});

test('a read-only server, or one with a token, trusts a proxy that adds no header', async (t) => {
  const guarded = await serveWords(t, { env: { VICCHEDA_TOKEN: 'sesame' } });
  for (const server of [guarded, await serveWords(t, '--read-only')]) {
    await ok(entries(server, 'public.example'));
    await foreign(entries(server, `evil.example:${server.port}`, FORWARDED));
  }
  const host = `any.example:${guarded.port}`;
  await ok(entries(guarded, host, { authorization: 'Bearer sesame' }));
  await foreign(entries(guarded, host, { authorization: 'Bearer guess' }));
});

test('--allow-host admits its names and no proxy’s others, and grants no write', async (t) => {
  const server = await serveWords(t, '--allow-host', 'a.example,B.example');
  for (const host of ['a.example', `b.example:${server.port}`, 'A.example.', 'localhost'])
    await ok(entries(server, host));
  for (const host of ['c.example', 'a.example.org', 'a.exampl', 'upstream'])
    await foreign(entries(server, host, FORWARDED));
  const headers = { host: `a.example:${server.port}` };
  await refused(call(server, 'DELETE', '/v1/lexicons/mine', { headers }), 403, /VICCHEDA_TOKEN/);

  for (const args of [['--allow-host', '*'], ['--cors']]) {
    const shared = await serveWords(t, ...args);
    await ok(entries(shared, `any.example:${shared.port}`));
  }
  for (const values of [['http://a.example'], ['a.example:80'], ['*.example'], ['a', 'b']]) {
    const args = ['serve', '--port', '0', ...values.map((value) => `--allow-host=${value}`)];
    const { status, stderr } = spawnSync(PROGRAM, args, { encoding: 'utf8', timeout: 60000 });
    assert.equal(status, 2);
    assert.match(stderr, /--allow-host: expected one list of names/);
  }
});

async function raw(server, ...lines) {
  const client = await open(server, [...lines, 'Connection: close', '', ''].join('\r\n'));
  return client.closed;
}

test('HTTP/1.1 needs exactly one Host, and a well-formed one', async (t) => {
  const server = await serveWords(t);
  const line = 'GET /v1/lexicons/mine HTTP/1.1';
  assert.match(await raw(server, line), /^HTTP\/1.1 400 [^]*requires[^]*"field":"Host"/);
  for (const first of [line, line.replace('1.1', '1.0')])
    assert.match(await raw(server, first, 'Host: a', 'host: a'), / 400 [^]*more than once/);
  for (const host of ['', 'a b', 'a/b', 'me@a', 'a:b', ':80', '[::1', 'a'.repeat(300)])
    assert.match(await raw(server, line, `Host: ${host}`), / 400 [^]*expected HOST/, host);
  assert.match(await raw(server, line, 'Host: localhost \t'), /^HTTP\/1.1 200 /);
  assert.match(await raw(server, line.replace('1.1', '1.0')), /^HTTP\/1.1 200 /);
});

test('an absolute target is served, and its host counts instead of Host', async (t) => {
  const server = await serveWords(t);
  const [own, evil] = [`localhost:${server.port}`, `evil.example:${server.port}`];
  const ask = (start, host = own) => raw(server, `${start} HTTP/1.1`, `Host: ${host}`);
  assert.match(await ask(`GET http://${own}/v1/segment?text=ca`), / 200 [^]*"form":"ca"/);
  assert.match(await ask(`GET HTTPS://${own}/healthz`), / 200 [^]*"ok"/);
  assert.match(await ask(`GET http://${own}?text=ca`), / 200 [^]*text\/html/);
  assert.match(await ask(`GET http://${own}/absent`), / 404 [^]*no route \/absent/);
  for (const authority of ['', `me@${own}`])
    assert.match(await ask(`GET http://${authority}/healthz`), / 400 [^]*target/);
  assert.match(await ask('OPTIONS *'), /^HTTP\/1.1 204 /);
  for (const method of ['GET', 'DELETE']) {
    assert.match(await ask(`${method} http://${evil}/v1/lexicons/mine`), /^HTTP\/1.1 403 /);
    assert.match(await ask(`${method} http://${own}/v1/lexicons/mine`, evil), /^HTTP\/1.1 20/);
  }
});
