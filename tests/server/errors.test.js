import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { after, before, describe, test } from 'node:test';
import { PROGRAM, startServer } from '../support/server.js';
import { call, get, ok, open, post, refused } from './client.js';

let server;

const send = (body, type, headers) => call(server, 'POST', '/v1/segment', { body, type, headers });

describe('errors', () => {
  before(async () => (server = await startServer()));
  after(() => server.stop());

  test('a field that is unknown, missing or of the wrong type or value is named', async () => {
    for (const [fields, field, detail] of [
      [{ bset: 2 }, 'bset', /unknown field "bset".* best,/],
      [{ text: undefined }, 'text', /required/],
      [{ text: 7 }, 'text', /expected a string/],
      [{ best: '2' }, 'best', /whole number/],
      [{ best: 1.5 }, 'best', /whole number/],
      [{ best: 0 }, 'best', /at least 1/],
      [{ best: -1 }, 'best', /-1/],
      [{ deep: 1 }, 'deep', /true or false/],
      [{ accept: 'x' }, 'accept', /array of strings/],
      [{ reject: [1] }, 'reject', /item 1/],
      [{ reject: ['?'] }, 'reject', /\?/],
      [{ from: 'klingon' }, 'from', /klingon/],
      [{ to: 'plain' }, 'to', /plain/],
      [{ format: 'table' }, 'format', /json, text, conllu, tsv or html/],
      [{ lexicon: 'builtin\0x' }, 'lexicon', /byte 8 is a NUL/],
      [{ lexicon: '../x' }, 'lexicon', /cannot name/],
    ])
      await refused(post(server, '/v1/segment', { text: 'ca', ...fields }), 400, detail, { field });
  });

  test('a query is held to the same rules', async () => {
    for (const [query, field, detail] of [
      ['text=ca&txet=a', 'txet', /unknown field/],
      ['text=ca&text=vā', 'text', /more than once/],
      ['text=ca&best=two', 'best', /whole number/],
      ['text=ca&lattice=yes', 'lattice', /true or false/],
      ['', 'text', /required/],
    ])
      await refused(get(server, '/v1/segment', query), 400, detail, { field });
    for (const bad of ['%00', '%FF'])
      await refused(get(server, `/v1/segment?text=ca${bad}`), 400, /UTF-8/, { byte: 3 });
    await refused(get(server, '/v1/lexicons?page=2'), 400, /takes none/, { field: 'page' });
    const twice = { json: { text: 'ca', best: 1 }, query: { best: 2 } };
    await refused(call(server, 'POST', '/v1/segment', twice), 400, /more than once/);
  });

  test('a field’s name stays text, however long or odd', async () => {
    const name = `"\r\n<${'क'.repeat(100)}`;
    const { json } = await refused(post(server, '/v1/join', { [name]: 1 }), 400, /unknown field/);
    assert.ok(json.field.startsWith(name.slice(0, 20)));
  });

  test('a body that is not valid is refused with its place', async () => {
    const json = (body) => send(body, 'application/json');
    const latin1 = (text) => Buffer.from(text, 'latin1');
    await refused(json('{"text":\n "a" x}'), 400, /not valid JSON/, {
      line: 2,
      column: 6,
      byte: 15,
    });
    await refused(json(latin1('{"text":"a\xff"}')), 400, /0xff/, { byte: 11 });
    await refused(json('{"text":"a","text":"b"}'), 400, /duplicate/);
    await refused(json('["ca"]'), 400, /JSON object/);
    await refused(json(''), 400, /not valid JSON/);
    await refused(json('['.repeat(100000)), 400, /depth/);
    await refused(send(latin1('ca\nv\xff'), 'text/plain; charset=utf-8'), 422, /0xFF/, {
      line: 2,
      byte: 5,
    });
    await refused(send('ca', 'text/plain; charset=klingon'), 400, /klingon/);
    const headers = { 'content-length': 1 };
    await refused(call(server, 'GET', '/healthz', { body: 'x', headers }), 400, /no body/);
  });

  test('a body of another type is a 415', async () => {
    const field = 'Content-Type';
    await refused(send('text=ca', 'application/x-www-form-urlencoded'), 415, /json or text/, {
      field,
    });
    await refused(send('ca'), 415, /expected/, { field });
    await refused(send('ca', 'text/plainer'), 415, /plainer/, { field });
    await refused(send('ca', 'text/plain', { 'content-encoding': 'gzip' }), 415, /compressed/);
  });

  test('what does not exist is a 404', async () => {
    for (const path of ['/v2/segment', '/v1/segment/', '/v1/lexicons/', '/healthz%00x'])
      await refused(get(server, path), 404, /no route/);
    await refused(get(server, '/page/../meson.build'), 404, /no file/);
    const fields = { text: 'ca', lexicon: 'absent' };
    await refused(post(server, '/v1/segment', fields), 404, /absent/, { field: 'lexicon' });
  });

  test('a wrong method is a 405 that lists the right ones', async () => {
    for (const [method, path, allow] of [
      ['PUT', '/v1/segment', 'POST, GET, HEAD, OPTIONS'],
      ['GET', '/v1/join', 'POST, OPTIONS'],
      ['PROPFIND', '/v1/lexicons/a', 'GET, HEAD, PUT, DELETE, OPTIONS'],
    ]) {
      const answer = await refused(call(server, method, path), 405, /takes only/);
      assert.equal(answer.headers.allow, allow);
    }
  });

  test('what is not HTTP is turned away, and the server goes on', async () => {
    const client = await open(server, '\x16\x03\x01 junk junk\r\n\r\n');
    assert.doesNotMatch(await client.closed, /^HTTP\S+ 2/);
    await ok(get(server, '/healthz'));
  });

  test('wrong usage exits with 2, and a port in use with 1', () => {
    for (const [args, status, message] of [
      [['--prot', '1'], 2, /unknown option "--prot"/],
      [['--port', '65536'], 2, /--port: expected .* 0 to 65535/],
      [['--threads=0'], 2, /--threads: expected/],
      [['--max-text', '4X'], 2, /--max-text: expected a size/],
      [['--cors=yes'], 2, /takes no value/],
      [['--data'], 2, /needs a value/],
      [['--port', String(server.port)], 1, /cannot listen on 127.0.0.1 port \d+: .*in use/],
      [['--help'], 0, /--max-answer SIZE/],
    ]) {
      const all = ['serve', '--data', server.data, '--port', '0', ...args];
      const result = spawnSync(PROGRAM, all, { encoding: 'utf8' });
      assert.equal(result.status, status);
      assert.match(status ? result.stderr : result.stdout, message);
    }
  });
});
