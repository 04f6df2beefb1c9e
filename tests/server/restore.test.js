// Copying a backup over a lexicon's files, which writes into them, while requests are under way.
import assert from 'node:assert/strict';
import { readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { until } from '../support/server.js';
import { TSV, call, ok, post, serve } from './client.js';

const put = (server, gloss) =>
  call(server, 'PUT', '/v1/lexicons/mine', {
    body: `lemma\tgrammar\tgloss\nḍiṇṭha\tm\t${gloss}\n`,
    type: TSV,
  });
const read = (server, lines = 1) =>
  post(server, '/v1/segment', { text: 'ḍiṇṭhena\n'.repeat(lines), lexicon: 'mine' });
const glosses = ({ lines }) =>
  new Set(lines.map((line) => line.solutions[0].segments[0].analyses[0].gloss));

test('a restore under load fails no more than requests, and is then in use', async (t) => {
  const server = await serve(t);
  const files = ['mine.img', 'mine.db'].map((name) => join(server.data, name));
  const backups = {};
  for (const gloss of ['old', 'new']) {
    await ok(put(server, gloss), gloss === 'old' ? 201 : 200);
    backups[gloss] = files.map((file) => readFileSync(file));
  }

  let restoring = true;
  let answered = 0;
  const readers = Array.from({ length: 3 }, async () => {
    while (restoring) {
      const answer = await read(server, 300);
      if (answer.status === 200) assert.match([...glosses(answer.json)].join(), /^(old|new)$/);
      else assert.ok([409, 500].includes(answer.status), answer.text);
      answered++;
    }
  });
  for (let round = 0; round < 20 || (answered < 20 && round < 2000); round++) {
    for (const [index, file] of files.entries()) {
      truncateSync(file);
      await sleep(round % 4);
      writeFileSync(file, backups[round % 2 ? 'old' : 'new'][index]);
      await sleep(5);
    }
  }
  restoring = false;
  await Promise.all(readers);

  for (const gloss of ['new', 'old']) {
    await sleep(20);
    files.forEach((file, index) => writeFileSync(file, backups[gloss][index]));
    assert.deepEqual(glosses(await ok(read(server))), new Set([gloss]));
  }
});

test('the log says why an image is compiled again', async (t) => {
  const server = await serve(t);
  await ok(put(server, 'old'), 201);
  rmSync(join(server.data, 'mine.img'));
  await ok(read(server));
  await until('it is logged', () => /compiling the lexicon mine, because .*mine\.img/.test(server.log()));
});
