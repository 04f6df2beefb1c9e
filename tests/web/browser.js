// Drives the reader in the Chromium that is on the PATH, or in the one that $CHROMIUM names.
import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { delimiter, join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { setTimeout as sleep } from 'node:timers/promises';
import { chromium } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];
const PATIENCE_MS = 30_000; // only stops a hang

export const PHONE = { viewport: { width: 390, height: 800 }, isMobile: true, hasTouch: true };

export function launch() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const paths = NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  const executablePath = process.env.CHROMIUM ?? paths.find((path) => existsSync(path));
  if (!executablePath) throw new Error('found no chromium on the PATH; set CHROMIUM');
  return chromium.launch({ executablePath, args: ['--disable-gpu'] });
}

/**
 * A page with storage of its own. `faults` gathers what no page may do: throw, break its content
 * security policy, or ask anything of another origin.
 */
export async function newPage(browser, server, options = {}) {
  const context = await browser.newContext({
    baseURL: server.url,
    viewport: { width: 1280, height: 900 },
    permissions: ['clipboard-read', 'clipboard-write'],
    ...options,
  });
  context.setDefaultTimeout(PATIENCE_MS);
  const page = await context.newPage();
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.stack));
  page.on('console', (message) => {
    if (/Content.Security.Policy/.test(message.text())) faults.push(message.text());
  });
  page.on('request', (request) => {
    if (new URL(request.url()).origin !== server.url) faults.push(`asked for ${request.url()}`);
  });
  return { page, faults };
}

export function addressOf(fields) {
  return `/?${new URLSearchParams(fields)}`;
}

/** Waits until `read` gives `expected`, and fails with the difference if it never does. */
export async function eventually(read, expected) {
  const deadline = Date.now() + PATIENCE_MS;
  let found = await read();
  while (!isDeepStrictEqual(found, expected) && Date.now() < deadline) {
    await sleep(20);
    found = await read();
  }
  assert.deepEqual(found, expected);
}

export function formsOf(page) {
  return page.locator('#reading .word .form').allTextContents();
}

export function wordOf(page, form) {
  return page.locator('#reading .word').filter({ has: page.locator(`.form:text-is("${form}")`) });
}

export function buttonOf(scope, name) {
  return scope.getByRole('button', { name, exact: true });
}

/** Opens a text, and waits for its reading. */
export async function read(page, text, fields = {}) {
  await page.goto(addressOf({ text, ...fields }));
  await page.locator('#reading .word').first().waitFor();
}

export function fileOf(name, content) {
  return { name, mimeType: 'text/plain', buffer: Buffer.from(content) };
}

/** Waits until no part of the reading is being read again. */
export function settled(page) {
  return eventually(() => page.locator('[aria-busy]').count(), 0);
}

/** The headword and the grammar that stand under each word of this form. */
export function analysisOf(page, form) {
  return wordOf(page, form).locator('.lemma, .grammar').allTextContents();
}

/** Opens a word, and picks the first of its analyses whose name matches. */
export async function pickAnalysis(page, form, name) {
  await wordOf(page, form).first().click();
  await page.locator('#inspector').getByRole('button', { name }).first().click();
}

export async function typeCut(page, form, words) {
  await wordOf(page, form).first().click();
  await buttonOf(page, 'Type a cut…').click();
  await page.getByLabel('Its words').fill(words);
  await page.keyboard.press('Enter');
}

/** Clicks `control`, and gives the content of the file that this downloads. */
export async function downloadBy(control) {
  const [file] = await Promise.all([control.page().waitForEvent('download'), control.click()]);
  return readFile(await file.path(), 'utf8');
}

export async function downloadReading(page, format) {
  await page.locator('#format').selectOption(format);
  return downloadBy(buttonOf(page, 'Download'));
}

/** Makes a lexicon of rows with a lemma, a grammar and a gloss, as another program would. */
export async function putLexicon(page, name, rows) {
  const data = rows.map(([lemma, grammar, gloss]) => ({ lemma, grammar, gloss }));
  assert.ok((await page.request.put(`/v1/lexicons/${name}`, { data })).ok());
}

export function lexiconInUse(page) {
  return page.locator('#lexicon-choice :checked').textContent();
}
