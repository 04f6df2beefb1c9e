import assert from 'node:assert/strict';
import { readFileSync, readdirSync } from 'node:fs';
import { join, relative } from 'node:path';
import { after, before, describe, test } from 'node:test';
import { Validator } from '@seriousme/openapi-schema-validator';
import { ROOT, startServer, until } from '../support/server.js';
import { TSV, VERSE, call, get, head, metric, ok, open, post, refused, serve } from './client.js';
import { document, resolved } from './contract.js';

let server;

describe('the protocol', () => {
  before(async () => (server = await startServer()));
  after(() => server.stop());

  test('the OpenAPI document is served, and is valid', async () => {
    const served = await ok(get(server, '/openapi.json'));
    assert.deepEqual(served, document);
    assert.deepEqual(await new Validator().validate(served), { valid: true });
  });

  test('the document has the routes of the table, and each route’s fields', async () => {
    const table = readFileSync(join(ROOT, 'server/routes.c'), 'utf8').matchAll(
      /\{"(\w+)", "(\/.*?)"/g,
    );
    const routes = [...table].map(([, method, path]) => [method, path.replace('*', '')]);
    const documented = Object.entries(document.paths).flatMap(([path, item]) =>
      Object.keys(item).flatMap((key) => (key === 'parameters' ? [] : [[key.toUpperCase(), path]])),
    );
    assert.deepEqual(routes.sort(), documented.sort());

    for (const [method, path] of routes.filter(([, path]) => /^\/v1\/(?!check)/.test(path))) {
      const { parameters = [], requestBody } = document.paths[path][method.toLowerCase()];
      const body = resolved(requestBody?.content['application/json']?.schema);
      const names = [
        ...parameters.map(resolved).flatMap((p) => (p.in === 'header' ? [] : [p.name])),
        ...Object.keys(body?.properties ?? {}),
      ];
      const content = body ? { json: {} } : requestBody && { body: 'ca', type: 'text/plain' };
      const options = { query: { unheard: 1 }, ...content };
      const { json } = await call(server, method, path.replace(/\{\w+\}/g, '1'), options);
      const taken = json.detail.split('takes ')[1].split(', ');
      assert.deepEqual(
        new Set(taken),
        new Set(names.length ? names : ['none']),
        `${method} ${path}`,
      );
    }
  });

  test('every file of the page is served as it is, with its type and a strict policy', async () => {
    const types = {
      html: 'text/html',
      js: 'text/javascript',
      css: 'text/css',
      svg: 'image/svg+xml',
    };
    const folder = join(ROOT, 'web/page');
    for (const name of readdirSync(folder, { recursive: true })) {
      const type = types[name.split('.').at(-1)];
      if (!type) continue;
      const answer = await get(server, `/page/${relative(folder, join(folder, name))}`);
      assert.deepEqual(answer.bytes, readFileSync(join(folder, name)));
      assert.equal(answer.headers['content-type'].split(';')[0], type);
    }
    const page = await get(server, '/?text=%FF&anything');
    assert.equal(page.text, readFileSync(join(folder, 'index.html'), 'utf8'));
    assert.match(
      page.headers['content-security-policy'],
      /^default-src 'none'; script-src 'self';/,
    );
    assert.doesNotMatch(page.headers['content-security-policy'], /unsafe|\*/);
  });

  test('a handout may load nothing and run nothing', async () => {
    const { headers } = await get(server, '/v1/segment?text=ca&format=html');
    assert.equal(
      headers['content-security-policy'],
      "default-src 'none'; style-src 'unsafe-inline'",
    );
  });

  test('HEAD gives the headers of GET, and no body', async () => {
    const path = '/v1/segment?text=ca';
    const [whole, headers] = [await get(server, path), await call(server, 'HEAD', path)];
    assert.deepEqual({ ...headers.headers, date: '' }, { ...whole.headers, date: '' });
    const bare = await open(
      server,
      `HEAD ${path} HTTP/1.1\r\nHost: a\r\nConnection: close\r\n\r\n`,
    );
    assert.match(await bare.closed, /\r\n\r\n$/);
  });

  test('an ETag holds until the answer changes', async () => {
    const path = '/v1/lexicons/tagged/entries';
    const put = (gloss) =>
      call(server, 'PUT', '/v1/lexicons/tagged', {
        body: `lemma\tgrammar\tgloss\nḍiṇṭha\tm\t${gloss}\n`,
        type: TSV,
      });
    await ok(put('old'), 201);
    const headers = { 'if-none-match': `"other", ${(await get(server, path)).headers.etag}` };
    assert.equal(await ok(call(server, 'GET', path, { headers }), 304), '');
    await ok(put('new'));
    await ok(call(server, 'GET', path, { headers }), 200);
  });

  test('large answers are packed for those who accept gzip, and only for them', async () => {
    for (const n of [10, 1500]) {
      const json = { text: `${VERSE}\n`.repeat(n) };
      const send = (coding) =>
        call(server, 'POST', '/v1/segment', { json, headers: { 'accept-encoding': coding } });
      const [plain, packed] = [await send('br, gzip;q=0'), await send('br;q=0, gzip;q=0.5')];
      assert.equal(plain.headers['content-encoding'], undefined);
      assert.equal(packed.headers['content-encoding'], 'gzip');
      assert.equal(plain.json.lines.length, n);
      assert.equal(plain.bytes.length > 1 << 20, n > 10, 'one of the two is held packed');
      assert.equal(packed.text, plain.text);
    }
    const headers = { 'accept-encoding': 'gzip' };
    const packed = await call(server, 'GET', '/openapi.json', { headers });
    assert.equal(packed.headers.etag, (await get(server, '/openapi.json')).headers.etag);
    const small = await call(server, 'GET', '/healthz', { headers });
    assert.equal(small.headers['content-encoding'], undefined);
  });

  test('one connection carries many requests, refused ones among them', async () => {
    const good = `${head('Content-Length: 2')}ca`;
    const client = await open(server, good + good.replace('segment', 'absent') + good);
    const received = await client.receive(/ 404 [^]* 200 /);
    assert.deepEqual(received.match(/(?<=HTTP\/1.1 )\d+/g), ['200', '404', '200']);
    client.socket.destroy();
  });

  test('--cors opens the reading routes to other sites, and no others', async (t) => {
    const shared = await serve(t, '--cors');
    const origin = 'https://reader.example';
    const ask = async (which, method, path, options) =>
      (await call(which, method, path, { ...options, headers: { origin } })).headers;
    const allowed = 'access-control-allow-origin';
    const methods = async (path) =>
      (await ask(shared, 'OPTIONS', path))['access-control-allow-methods'];

    assert.equal((await ask(server, 'GET', '/v1/lexicons'))[allowed], undefined);
    assert.equal((await ask(server, 'OPTIONS', '/v1/segment'))[allowed], undefined);
    assert.equal((await ask(shared, 'GET', '/v1/lexicons'))[allowed], '*');
    assert.equal((await ask(shared, 'POST', '/v1/segment', { json: {} }))[allowed], '*');
    assert.equal((await ask(shared, 'DELETE', '/v1/lexicons/a'))[allowed], undefined);
    assert.equal((await ask(shared, 'GET', '/metrics'))[allowed], undefined);
    assert.equal(await methods('/v1/segment'), 'GET, POST');
    assert.equal(await methods('/v1/lexicons/a'), 'GET');
    assert.equal(await methods('/v1/lexicons/a/entries/1'), undefined);
    const write = { json: [], headers: { origin } };
    await refused(call(shared, 'POST', '/v1/lexicons/a/entries', write), 403, /Origin/);
  });

  test('each request is counted, and logged in one line without its text or token', async (t) => {
    const own = await serve(t, { env: { VICCHEDA_TOKEN: 'guhya-token' } });
    await get(own, '/v1/segment', { text: 'guhyam' });
    await post(own, '/v1/segment', { text: 'guhyam' });
    await post(own, '/v1/segment', { guhyam: 1 });
    await get(own, '/guhyam%0Atime=forged');
    const headers = { authorization: 'Bearer guhya-token' };
    await call(own, 'DELETE', '/v1/lexicons/guhyam', { headers });
    await until('all are logged', () => own.log().includes('DELETE'));

    const line =
      /^time=\S+Z client=127.0.0.1 method=(\S+) route=(\S+) status=(\d+) in=\d+ out=\d+ ms=[\d.]+$/;
    const logged = own.log().trimEnd().split('\n');
    assert.deepEqual(
      logged.map((text) => line.exec(text).slice(1).join(' ')),
      [
        'GET /v1/segment 200',
        'POST /v1/segment 200',
        'POST /v1/segment 400',
        'GET - 404',
        'DELETE /v1/lexicons/{name} 404',
      ],
    );
    const labels = 'method="POST",route="/v1/segment"';
    assert.equal(await metric(own, `requests_total{${labels},status="400"}`), 1);
    assert.equal(await metric(own, `request_duration_seconds_bucket{${labels},le="120"}`), 2);
    assert.equal(await metric(own, `request_duration_seconds_count{${labels}}`), 2);
    assert.doesNotMatch(await ok(get(own, '/metrics')), /guhya/);
  });
});
