import assert from 'node:assert/strict';
import { readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, describe, test } from 'node:test';
import { startServer, temporaryFolder } from '../support/server.js';
import { TSV, call, command, get, ok, post, refused, serve } from './client.js';

let shared;

const list = (gloss) => `lemma\tgrammar\tgloss\nḍiṇṭha\tm\t${gloss}\n`;
const at = (name) => `/v1/lexicons/${name}`;
const put = (name, body, query, server = shared) =>
  call(server, 'PUT', at(name), { body, type: TSV, query });

/** The gloss with which a lexicon reads the word, or undefined if it does not know it. */
async function glossIn(lexicon, server = shared, text = 'ḍiṇṭhena') {
  const { lines } = await ok(post(server, '/v1/segment', { text, lexicon }));
  const [{ kind, form, analyses }] = lines[0].solutions[0].segments;
  return kind === 'word' && form === text ? analyses[0].gloss : undefined;
}

describe('the lexicon routes', () => {
  before(async () => (shared = await startServer()));
  after(() => shared.stop());

  test('a lexicon is made, replaced and deleted, and each change is live', async () => {
    assert.equal(await glossIn('builtin'), undefined);
    await ok(put('mine', list('<b>"first"</b>')), 201);
    assert.equal(await glossIn('mine'), '<b>"first"</b>');
    await ok(put('mine', list('second')), 200);
    assert.equal(await glossIn('mine'), 'second');
    assert.equal((await ok(get(shared, at('mine')))).extends, 'builtin');
    const all = await ok(get(shared, '/v1/lexicons'));
    assert.deepEqual(all, JSON.parse(command(shared, ['lexicon', 'list', '--format', 'jsonl'])));
    await ok(call(shared, 'DELETE', at('mine')), 204);
    await refused(get(shared, at('mine')), 404, /mine/);
    await refused(post(shared, '/v1/segment', { text: 'ca', lexicon: 'mine' }), 404, /mine/);
  });

  test('a list may be CSV or JSON, in any script', async () => {
    const csv = { body: 'gloss,lemma,grammar\r\n"a, b",डिण्ठ,m\r\n', type: 'text/csv' };
    await ok(call(shared, 'PUT', at('csv'), csv), 201);
    assert.equal(await glossIn('csv'), 'a, b');
    const json = [{ lemma: 'qiRWa', grammar: 'm', gloss: 'c' }];
    await ok(call(shared, 'PUT', at('json'), { json, query: { from: 'slp1' } }), 201);
    assert.equal(await glossIn('json'), 'c');
  });

  test('entries are added, searched by pages, and removed', async () => {
    const entries = `${at('paged')}/entries`;
    const json = ['ḍhuṇṭha', 'ḍhuṇṭhaka', 'ḍhuṇṭhita'].map((lemma) => ({
      lemma,
      grammar: 'm',
      gloss: 'x',
    }));
    await refused(post(shared, entries, json), 404, /paged/);
    await ok(put('paged', list('y')), 201);
    const { ids } = await ok(post(shared, entries, json), 201);
    assert.equal(await glossIn('paged', shared, 'ḍhuṇṭhena'), 'x');

    const page = await ok(get(shared, entries, { search: 'ḍhu', offset: 1, limit: 1 }));
    assert.equal(page.total, 3);
    assert.deepEqual(
      page.entries.map(({ id }) => id),
      [ids[1]],
    );

    await ok(call(shared, 'DELETE', `${entries}/${ids[0]}`), 204);
    assert.equal(await glossIn('paged', shared, 'ḍhuṇṭhena'), undefined);
    await refused(call(shared, 'DELETE', `${entries}/${ids[0]}`), 404, /entry/);
    for (const id of ['x', '-1', '9'.repeat(20)])
      await refused(call(shared, 'DELETE', `${entries}/${id}`), 400, /number/, { field: 'id' });
    await ok(get(shared, entries, { limit: 1000 }));
    await refused(get(shared, entries, { limit: 1001 }), 422, /1000/, { field: 'limit' });
  });

  test('an export, by format or by Accept, imports again', async () => {
    await ok(put('out', list('a, "b"')), 201);
    for (const [format, type] of [
      ['tsv', TSV],
      ['csv', 'text/csv'],
    ]) {
      const body = await ok(get(shared, `${at('out')}/entries`, { format }));
      const headers = { accept: type };
      assert.equal(await ok(call(shared, 'GET', `${at('out')}/entries`, { headers })), body);
      await ok(call(shared, 'PUT', at(`in-${format}`), { body, type }), 201);
      assert.equal(await glossIn(`in-${format}`), 'a, "b"');
    }
    await refused(get(shared, `${at('out')}/entries`, { format: 'xml' }), 400, /xml/);
  });

  test('a bad row is named, and changes nothing', async () => {
    await ok(put('whole', list('old')), 201);
    const bad = `${list('new')}deva\tq\tgod\n`;
    await refused(put('whole', bad), 422, /"q"/, { line: 3, field: 'grammar' });
    assert.equal(await glossIn('whole'), 'old');
    await refused(put('never', bad), 422, /"q"/);
    await refused(get(shared, at('never')), 404, /never/);
  });

  test('a lexicon follows the one that it extends, which cannot be deleted', async () => {
    await ok(put('base', list('one')), 201);
    await ok(put('upper', 'lemma\tgrammar\n', { extends: 'base' }), 201);
    assert.equal(await glossIn('upper'), 'one');
    await ok(put('base', list('two')));
    assert.equal(await glossIn('upper'), 'two');
    await refused(call(shared, 'DELETE', at('base')), 409, /upper/);
    await refused(put('orphan', list('x'), { extends: 'absent' }), 404, /absent/);
  });

  test('the built-in lexicon cannot change', async () => {
    await refused(put('builtin', list('x')), 403, /read-only/);
    await refused(call(shared, 'DELETE', at('builtin')), 403, /read-only/);
    assert.equal(
      (await ok(get(shared, `${at('builtin')}/entries`, { limit: 3 }))).entries.length,
      3,
    );
  });

  test('a name cannot leave the data folder', async (t) => {
    const parent = temporaryFolder();
    const server = await serve(t, { data: join(parent, 'data') });
    for (const name of ['..', '..%2Fout', '%2E%2E%2Fout', 'a%00b', '.hidden', 'a'.repeat(300)])
      await refused(put(name, list('x'), undefined, server), 400, /name/);
    assert.deepEqual(readdirSync(parent), []);
  });

  test('a change made with the command line shows without a restart', async () => {
    const path = join(temporaryFolder(), 'list.tsv');
    for (const gloss of ['one', 'two']) {
      writeFileSync(path, list(gloss));
      command(shared, ['lexicon', 'import', 'outside', '--as', 'list', path]);
      assert.equal(await glossIn('outside'), gloss);
    }
  });

  test('an acknowledged change outlives a kill and a damaged image', async (t) => {
    const first = await serve(t);
    await ok(put('kept', list('kept'), undefined, first), 201);
    await first.kill();
    writeFileSync(join(first.data, 'kept.img'), 'damaged');
    assert.equal(await glossIn('kept', await serve(t, { data: first.data })), 'kept');
  });

  test('a write that the disk refuses is a 500, and loses nothing', async (t) => {
    const server = await serve(t, { wrapper: ['prlimit', `--fsize=${256 << 10}`] });
    await ok(put('tight', list('old'), undefined, server), 201);
    const rows = Array.from({ length: 5000 }, (_, i) => `deva\tm\t${String(i).padEnd(100, 'x')}\n`);
    await refused(put('tight', list('new') + rows.join(''), undefined, server), 500, /tight/);
    assert.equal(await glossIn('tight', server), 'old');
  });

  test('a store from a newer release is refused untouched', async (t) => {
    await ok(put('newer', list('x')), 201);
    const bytes = readFileSync(join(shared.data, 'newer.db'));
    bytes.writeUInt32BE(999, 60); // SQLite's user_version
    const server = await serve(t);
    const path = join(server.data, 'newer.db');
    writeFileSync(path, bytes);
    await refused(
      post(server, '/v1/segment', { text: 'ca', lexicon: 'newer' }),
      409,
      /newer release/,
    );
    await refused(put('newer', list('y'), undefined, server), 409, /newer release/);
    await refused(call(server, 'DELETE', at('newer')), 409, /newer release/);
    assert.equal((await ok(get(server, '/v1/lexicons'))).lexicons.length, 2);
    assert.deepEqual(readFileSync(path), bytes);
  });
});
