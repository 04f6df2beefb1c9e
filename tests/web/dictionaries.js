// The installed dictionaries in a word's panel, and their glosses under the words.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { PROGRAM, ROOT } from '../support/server.js';
import { eventually, read, wordOf } from './browser.js';

const OWN_SERVER = { server: {} };

function install(server, name) {
  const file = join(ROOT, 'tests/dictionaries/made-up.txt');
  const args = ['dictionary', 'import', name, file, '--data', server.data];
  execFileSync(PROGRAM, args, { stdio: 'pipe' });
}

export default function define(it) {
  it(
    'shows the entries of every dictionary, with a paragraph for each sense',
    async ({ page, server }) => {
      await read(page, 'agninā vanam');
      install(server, 'one');
      install(server, 'two');
      await wordOf(page, 'agninā').click();
      await eventually(() => page.locator('.entry .source').allTextContents(), ['one', 'two']);
      const senses = await page.locator('.entry[open]').first().locator('p').allTextContents();
      assert.deepEqual(senses.slice(0, 2), ['agniḥ [aṅg-ni]', '1 Fire for cooking, Made. 1. 2.']);
    },
    OWN_SERVER,
  );

  it(
    'lends a gloss to a word that has none, and keeps an entry’s markup as text',
    async ({ page, server }) => {
      install(server, 'one');
      await read(page, 'ḍiṭhukena vanam');
      const glossesOf = (form) => wordOf(page, form).locator('.gloss').allTextContents();
      await eventually(() => glossesOf('ḍiṭhukena'), ['a small gadget']);
      assert.doesNotMatch(String(await glossesOf('vanam')), /stand of trees/);
      await wordOf(page, 'ḍiṭhukena').click();
      assert.match(await page.locator('.entry p').textContent(), /<img src=x onerror=alert\(1\)>/);
      assert.equal(await page.locator('.entry img').count(), 0);
    },
    OWN_SERVER,
  );
}
