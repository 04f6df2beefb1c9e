import assert from 'node:assert/strict';
import { test } from 'node:test';
import { TSV, call, serve } from './client.js';

const [JSON_TYPE, CSV] = ['application/json', 'text/csv'];

test('entries come in the type with the highest weight in Accept', async (t) => {
  const server = await serve(t);
  for (const [accept, expected] of [
    [`${JSON_TYPE};q=0.1, ${CSV}`, CSV],
    [`${TSV};q=0.5, ${CSV};q=0.501`, CSV],
    [`${CSV};q=0.9, ${TSV}; Q=1.0`, TSV],
    [`${CSV};q=0.2, */*`, JSON_TYPE],
    [`${CSV}, */*`, CSV],
    [`${CSV}, ${JSON_TYPE}`, JSON_TYPE],
    ['text/*', TSV],
    [`text/*, ${TSV};q=0`, CSV],
    [`*/*, ${JSON_TYPE};q=0`, TSV],
    [`${CSV};note="a, b;q=1";q=0.1, application/*;q=.2`, JSON_TYPE],
    [[`${JSON_TYPE};q=0.5`, CSV], CSV],
    ['text/html, application/xml;q=0.9, */*;q=0.8', JSON_TYPE],
    [`${CSV};q=0`, JSON_TYPE],
    ['image/png', JSON_TYPE],
  ]) {
    const options = { headers: { accept }, query: { search: 'deva' } };
    const { headers } = await call(server, 'GET', '/v1/lexicons/builtin/entries', options);
    assert.equal(headers['content-type'].split(';')[0], expected, String(accept));
  }
});

test('an answer is compressed if gzip weighs at least as much as identity', async (t) => {
  const server = await serve(t);
  const [LARGE, SMALL] = ['/openapi.json', '/v1/segment?text=ca'];
  for (const [codings, path, expected] of [
    ['gzip;q=0.1, identity', LARGE, undefined],
    ['gzip;q=0.1, *', LARGE, undefined],
    ['*, gzip;q=0.000', LARGE, undefined],
    ['identity;q=0', LARGE, undefined],
    ['', LARGE, undefined],
    ['identity;q=0.5, GZIP', LARGE, 'gzip'],
    ['gzip;q=0.001', LARGE, 'gzip'],
    ['*', LARGE, 'gzip'],
    ['x-gzip', LARGE, 'gzip'],
    [['br', 'gzip'], LARGE, 'gzip'],
    ['gzip', SMALL, undefined],
    ['gzip, identity;q=0', SMALL, 'gzip'],
    ['gzip, *;q=0', SMALL, 'gzip'],
  ]) {
    const answer = await call(server, 'GET', path, { headers: { 'accept-encoding': codings } });
    assert.equal(answer.headers['content-encoding'], expected, String(codings));
    assert.equal(answer.text, (await call(server, 'GET', path)).text);
  }
});
