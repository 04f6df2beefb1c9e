// Looking after a lexicon: editing, searching, replacing and deleting, and which one is in use.
import assert from 'node:assert/strict';
import {
  addressOf,
  buttonOf,
  eventually,
  fileOf,
  lexiconInUse,
  putLexicon,
  read,
} from './browser.js';

const OWN_SERVER = { server: {} };
const WORDS = [
  ['dūravāṇī', 'f', 'telephone'],
  ['phlaṅghūṣa', 'm,n', 'cart'],
  ['saṅgaṇaka', 'n', 'computer'],
];
const LEMMAS = WORDS.map(([lemma]) => lemma);

async function lemmasOf(page) {
  return (await page.locator('.entries tbody th').allTextContents()).sort();
}

async function openMyWords(page, fields = {}) {
  await putLexicon(page, 'mine', WORDS);
  await page.goto(addressOf({ tab: 'lexicon', ...fields }));
  await eventually(() => lemmasOf(page), LEMMAS);
}

export default function define(it) {
  it(
    'edits an entry, and searches inside words and without diacritics',
    async ({ page }) => {
      await openMyWords(page);
      await buttonOf(page, 'Edit phlaṅghūṣa').click();
      const dialog = page.getByRole('dialog');
      await dialog.getByLabel('Stem or root').fill('phlaṅghoṣa');
      await dialog.getByLabel('Gloss').fill('');
      await buttonOf(dialog, 'Save').click();
      await eventually(() => lemmasOf(page), ['dūravāṇī', 'phlaṅghoṣa', 'saṅgaṇaka']);
      const cells = page.locator('.entries tr:has(:text-is("phlaṅghoṣa")) td:not(.actions)');
      assert.deepEqual(await cells.allTextContents(), ['m,n', '']);

      await page.getByLabel('Search').fill('ganak');
      await eventually(() => lemmasOf(page), ['saṅgaṇaka']);
    },
    OWN_SERVER,
  );

  it(
    'removes one word on a double click',
    async ({ page }) => {
      await openMyWords(page);
      const removals = [];
      page.on(
        'request',
        (request) => request.method() === 'DELETE' && removals.push(request.url()),
      );
      const first = page.getByRole('button', { name: /^Remove/ }).first();
      await first.click();
      await eventually(async () => (await lemmasOf(page)).length, 2);
      // The second click comes after the list has been drawn again.
      await first.hover();
      await page.mouse.down({ clickCount: 2 });
      await page.mouse.up({ clickCount: 2 });
      await buttonOf(page, 'Undo').click();
      await page.getByText(/^Put .* back/).waitFor();
      assert.equal(removals.length, 1);
      await eventually(() => lemmasOf(page), LEMMAS);
    },
    OWN_SERVER,
  );

  it(
    'replaces and deletes a lexicon, each after asking',
    async ({ page }) => {
      await openMyWords(page, { lexicon: 'mine' });
      const dialog = page.getByRole('dialog');
      await buttonOf(page, 'Delete this lexicon…').click();
      await dialog.getByText('Its 3 words').waitFor();
      await buttonOf(dialog, 'Cancel').click();

      const list = fileOf('new.csv', 'lemma,grammar\nyāna,n\n');
      await page.locator('#own-replacement').setInputFiles(list);
      await buttonOf(dialog, 'Replace').click();
      await eventually(() => lemmasOf(page), ['yāna']);

      await buttonOf(page, 'Delete this lexicon…').click();
      await buttonOf(dialog, 'Delete').click();
      await page.getByText('Deleted “mine”. Texts are now read with “builtin”.').waitFor();
      await page.getByText('No words yet').waitFor();
      assert.equal((await page.request.get('/v1/lexicons/mine')).status(), 404);
      assert.equal(await page.locator('#alert').textContent(), '');
    },
    OWN_SERVER,
  );

  it(
    'reads a new word in the scheme of the text, and reports what it stored',
    async ({ page }) => {
      await read(page, 'rAmaH phuNTakena gacchati');
      await page.getByRole('tab', { name: 'My words' }).click();
      await buttonOf(page, 'Add a word').click();
      await page.getByLabel('Stem or root').fill('phuNTaka');
      await page.getByText('Read as Harvard-Kyoto: phuṇṭaka').waitFor();
      await page.getByLabel('Read with this lexicon').uncheck();
      await buttonOf(page.getByRole('dialog'), 'Save').click();
      await page.getByText('Added phuṇṭaka to').waitFor();
      await eventually(() => lemmasOf(page), ['phuṇṭaka']);
      assert.equal(await lexiconInUse(page), 'builtin');
    },
    OWN_SERVER,
  );

  it(
    'offers the user’s lexicon in a new browser, and never switches unasked',
    async ({ page }) => {
      await openMyWords(page, { text: 'phlaṅghūṣeṇa' });
      await page.locator('#own-file').setInputFiles(fileOf('more.csv', 'lemma,grammar\nyāna,n\n'));
      await buttonOf(page, 'Remove yāna').click();
      await buttonOf(page, 'Undo').click();
      await page.getByText('Put yāna back').waitFor();
      assert.equal(await lexiconInUse(page), 'builtin');

      await page.getByRole('tab', { name: 'Read' }).click();
      await buttonOf(page, 'Read with “mine”').waitFor();
      await buttonOf(page, 'No, thanks').click();
      await page.reload();
      await page.locator('#lexicon-choice option[value=mine]').waitFor({ state: 'attached' });
      await page.locator('.word.unknown').waitFor();
      assert.ok(await page.locator('#offer').isHidden());
    },
    OWN_SERVER,
  );
}
