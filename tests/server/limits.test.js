// Each limit at its default, just under and just over, with the server's memory and time capped.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, before, describe, test } from 'node:test';
import { PROGRAM, startServer } from '../support/server.js';
import { TSV, VERSE, call, get, head, ok, open, post, refused, serve } from './client.js';

const MIB = 1 << 20;
const sanitized = /__[at]san_init/.test(readFileSync(PROGRAM, 'latin1')); // they map terabytes
const wrapper = sanitized ? [] : ['prlimit', `--as=${2048 * MIB}`, '--cpu=120'];

let server;

const segment = (json) => post(server, '/v1/segment', json);

/** So many bytes that are quick to segment: a verse, and then lines of numbers. */
function textOf(nBytes) {
  const filler = Buffer.alloc(nBytes - Buffer.byteLength(VERSE), `\n${'1234567 '.repeat(100)}`);
  return VERSE + filler.toString();
}

describe('the limits', () => {
  before(async () => (server = await startServer({ wrapper, args: ['--threads', '2'] })));
  after(() => server.stop());

  test('text may be 4 MiB, as a plain body, in chunks or in JSON', async () => {
    const query = { format: 'text' };
    for (const options of [
      (text) => ({ body: text, type: 'text/plain' }),
      (text) => ({ body: text, type: 'text/plain', headers: { 'transfer-encoding': 'chunked' } }),
      (text) => ({ json: { text } }),
    ]) {
      const send = (nBytes) =>
        call(server, 'POST', '/v1/segment', { ...options(textOf(nBytes)), query });
      assert.ok((await ok(send(4 * MIB))).length > 4 * MIB - 100);
      await refused(send(4 * MIB + 1), 413, /4194304.*--max-text/, { field: 'text' });
    }
  });

  test('JSON may escape every letter of a text at the limit, and be a little larger', async (t) => {
    const small = await serve(t, '--max-text', '1K');
    const escaped = `{"text":"${'\\u00b0'.repeat(512)}"}`;
    const send = (nBytes) =>
      call(small, 'POST', '/v1/segment', {
        body: escaped.padEnd(nBytes),
        type: 'application/json',
      });
    await ok(send(3 * 1024 + 65536));
    await refused(send(3 * 1024 + 65537), 413, /68608 bytes of JSON/);
    const join = (n) =>
      post(small, '/v1/join', { words: [...Array(340).fill('ca'), 'k'.padEnd(n, 'a')] });
    await ok(join(4));
    await refused(join(5), 413, /1025 bytes/, { field: 'words' });
  });

  test('a body that is declared too large is refused before it is sent', async () => {
    for (const extra of [[], ['Expect: 100-continue']]) {
      const client = await open(server, head('Content-Length: 99999999999', ...extra));
      assert.match(await client.closed, /^HTTP\/1.1 413 [^]*--max-text/);
    }
  });

  test('a client that reads only after sending too much still gets its refusal', async () => {
    const { socket, closed } = await open(server, head(`Content-Length: ${32 * MIB}`));
    socket.pause();
    assert.ifError(await new Promise((done) => socket.write(Buffer.alloc(32 * MIB, 'a'), done)));
    socket.resume();
    assert.match(await closed, /^HTTP\/1.1 413 /);
  });

  test('JSON may have a million values', async () => {
    const send = (n) => segment({ text: 'ca', accept: Array(n - 2).fill(0) });
    await refused(send(1000000), 422, /items are over/);
    await refused(send(1000001), 413, /1000001 values/);
  });

  test('a word list may be 64 MiB', async () => {
    const put = (nBytes) => {
      const body = Buffer.alloc(nBytes, `${' '.repeat(1000)}\n`);
      body.write('lemma\tgrammar\nḍiṇṭha\tm\n');
      return call(server, 'PUT', '/v1/lexicons/large', { body, type: TSV });
    };
    await refused(put(64 * MIB + 1), 413, /67108864.*--max-upload/);
    assert.equal((await ok(put(64 * MIB), 201)).entries, 1);
  });

  test('there may be 100,000 letters without a break', async () => {
    const text = 'ca '.repeat(50000);
    await ok(segment({ text, from: 'iast', format: 'text' }));
    await refused(segment({ text: `${text}u`, from: 'iast' }), 422, /100,?000/, { line: 1 });
  });

  test('best may be 1,000', async () => {
    const { lines } = await ok(
      segment({ text: `${VERSE} ${VERSE} ${VERSE}`, best: 1000, format: 'json' }),
    );
    assert.equal(lines[0].solutions.length, 1000);
    await refused(segment({ text: VERSE, best: 1001 }), 422, /limit of 1000/, { field: 'best' });
  });

  test('there may be 1,000 choices', async () => {
    const { id } = (await ok(segment({ text: VERSE, lattice: true }))).lines[0].lattice
      .candidates[0];
    const send = (n) => segment({ text: VERSE, accept: Array(n).fill(id) });
    await ok(send(1000));
    await refused(send(1001), 422, /limit of 1000/, { field: 'accept' });
  });

  test('a query may be 32 KiB', async () => {
    const send = (nBytes) => get(server, `/v1/segment?${'text='.padEnd(nBytes, '+')}`);
    await ok(send(32768));
    await refused(send(32769), 414, /32768/);
  });

  test('an answer may be as large as --max-answer', async (t) => {
    const json = { text: `${VERSE}\n`.repeat(3) };
    const size = (await segment(json)).bytes.length;
    await ok(post(await serve(t, '--max-answer', String(size)), '/v1/segment', json));
    const tight = await serve(t, '--max-answer', String(size - 1));
    await refused(post(tight, '/v1/segment', json), 422, /--max-answer/);
    await refused(
      post(tight, '/v1/segment', { text: VERSE, best: 100 }),
      422,
      RegExp(`${size - 1} bytes \\(--max-answer\\)`),
    );
  });

  test('every route names --max-answer, and no option of the library', async (t) => {
    const tight = await serve(t, '--max-answer', '10');
    for (const pending of [
      post(tight, '/v1/segment', { text: VERSE }),
      post(tight, '/v1/segment', { text: VERSE, lattice: true }),
      post(tight, '/v1/segment', { text: VERSE, format: 'conllu' }),
      post(tight, '/v1/join', { words: VERSE }),
      post(tight, '/v1/transliterate', { text: VERSE, to: 'deva' }),
      get(tight, '/v1/analyze', { word: 'devaḥ' }),
      get(tight, '/v1/inflect', { lemma: 'deva' }),
      get(tight, '/v1/lexicons'),
      get(tight, '/v1/lexicons/builtin/entries'),
      get(tight, '/v1/lexicons/builtin/entries', { format: 'tsv' }),
    ]) {
      const { text } = await refused(pending, 422, /10 bytes \(--max-answer\)/);
      assert.doesNotMatch(text, /max-bytes|max-ms/);
    }
  });
});
