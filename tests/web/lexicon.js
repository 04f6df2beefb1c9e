// The user's own words: adding, uploading, and servers that refuse.
import assert from 'node:assert/strict';
import { addressOf, buttonOf, eventually, fileOf, formsOf, read, wordOf } from './browser.js';

const TEXT = 'rāmaḥ phlaṅghūṣeṇa gacchati';
const MARKUP = '<img src=x onerror=alert(1)><b>a made-up cart</b>';
const HEADER = 'lemma\tgrammar\tgloss\n';

async function describeWord(page, gloss) {
  await read(page, TEXT);
  await page.locator('.word.unknown').first().click();
  await buttonOf(page, 'Add to my lexicon').click();
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Stem or root').fill('phlaṅghūṣa');
  await dialog.getByLabel('Grammar').selectOption('n');
  await dialog.getByLabel('Gloss').fill(gloss);
  return dialog;
}

export default function define(it) {
  it(
    'adds an unknown word after showing its paradigm, and has it after a restart',
    async ({ page, server, restart }) => {
      const dialog = await describeWord(page, MARKUP);
      await dialog.getByRole('cell', { name: 'phlaṅghūṣāṇi' }).first().waitFor();
      await buttonOf(dialog, 'Save').click();
      const gloss = () => wordOf(page, 'phlaṅghūṣeṇa').locator('.gloss').allTextContents();
      await eventually(gloss, [MARKUP]);

      await server.stop();
      await restart();
      await read(page, TEXT);
      assert.deepEqual(await formsOf(page), ['rāmaḥ', 'phlaṅghūṣeṇa', 'gacchati']);
      assert.deepEqual(await gloss(), [MARKUP]);

      // The gloss is text in every place that shows it.
      await buttonOf(page, 'Alternatives').click();
      await page.locator('.lattice').waitFor();
      await wordOf(page, 'phlaṅghūṣeṇa').click();
      await page.locator('#inspector').getByText(MARKUP).first().waitFor();
      await page.getByRole('tab', { name: 'My words' }).click();
      await page.getByRole('cell', { name: MARKUP }).waitFor();
      assert.equal(await page.locator('main :is(img, b)').count(), 0);
    },
    { server: {} },
  );

  it(
    'marks the paradigm of a verb whose class is not given as inferred',
    async ({ page }) => {
      await page.goto(addressOf({ tab: 'lexicon' }));
      await page.locator('#own-file').setInputFiles(fileOf('v.tsv', `${HEADER}ḍullay\tv\tsway\n`));
      await page.getByRole('cell', { name: 'sway' }).waitFor();
      await buttonOf(page.locator('#lexicon'), 'Read with “mine”').click();
      await page.getByRole('tab').first().click();
      await page.getByLabel('Sanskrit text').fill('ḍullayati gacchati');
      const heading = () => page.locator('#inspector details[open] > summary').allTextContents();
      await wordOf(page, 'ḍullayati').click();
      await eventually(heading, ['ḍullaya pres. act. (inferred)']);
      await wordOf(page, 'gacchati').click();
      await eventually(heading, ['gam pres. act.']);
    },
    { server: {} },
  );

  it(
    'shows every bad row of a list and takes none of it; a good list adds to the old words',
    async ({ page }) => {
      const upload = (name, rows) => page.locator('#own-file').setInputFiles(fileOf(name, rows));
      const lemmas = async () => (await page.locator('.entries tbody th').allTextContents()).sort();
      const bad = `${HEADER}ghaṭikā\tq\tclock\nvāhana\tn\tcar\n12\tm\tdozen\n`;
      const badRows = () => page.locator('.faults tbody th').allTextContents();
      const lexicons = async () => (await (await page.request.get('/v1/lexicons')).json()).lexicons;
      await page.goto(addressOf({ tab: 'lexicon' }));
      await upload('bad.tsv', bad);
      await eventually(badRows, ['2', '4']);
      assert.deepEqual(
        (await lexicons()).map(({ name }) => name),
        ['builtin'],
      );

      await upload('one.tsv', `${HEADER}दूरवाणी\tf\ttelephone\n`);
      await eventually(lemmas, ['dūravāṇī']);
      await upload('bad.tsv', bad);
      await eventually(badRows, ['2', '4']);
      await upload('two.csv', 'gloss,lemma,grammar\n"cart, made up",phlaṅghūṣa,n\n');
      await eventually(lemmas, ['dūravāṇī', 'phlaṅghūṣa']);

      await upload('tall.csv', `gloss,lemma,grammar\n"a\nb",yāna,n\n${',12,m\n'.repeat(22)}`);
      await page.getByText('And 2 more bad rows.').waitFor();
      assert.deepEqual((await badRows()).slice(0, 2), ['3', '4']);
      await upload('again.csv', 'gloss,lemma,grammar\nwagon,phlaṅghūṣa,n\n');
      await page.getByText('Updated 1 word.').waitFor();
      await upload('words.xlsx', 'PK\x03\x04\0\0xl/workbook.xml');
      await page.getByText('“words.xlsx” is an Excel workbook').waitFor();

      await buttonOf(page, 'Remove dūravāṇī').click();
      await eventually(lemmas, ['phlaṅghūṣa']);
      await buttonOf(page, 'Undo').click();
      await eventually(lemmas, ['dūravāṇī', 'phlaṅghūṣa']);
      await page.getByLabel('Search').fill('telephone');
      await eventually(lemmas, ['dūravāṇī']);
    },
    { server: {} },
  );

  it(
    'says that a server is read-only, and keeps the form',
    async ({ page }) => {
      const dialog = await describeWord(page, 'cart');
      await buttonOf(dialog, 'Save').click();
      await dialog.getByText(/cannot be changed here.*read-only/).waitFor();
      await buttonOf(dialog, 'Cancel').click();
      await buttonOf(page, 'Add to my lexicon').click();
      assert.equal(await dialog.getByLabel('Gloss').inputValue(), 'cart');
    },
    { server: { args: ['--read-only'] } },
  );

  it(
    "asks for a server's token",
    async ({ page }) => {
      const dialog = await describeWord(page, 'cart');
      await buttonOf(dialog, 'Save').click();
      await dialog.getByLabel('Token').fill('a wrong guess');
      await buttonOf(dialog, 'Save').click();
      await dialog.getByText('did not take that token').waitFor();
      await dialog.getByLabel('Token').fill('token-for-this-test');
      await buttonOf(dialog, 'Save').click();
      await eventually(
        () => wordOf(page, 'phlaṅghūṣeṇa').locator('.gloss').allTextContents(),
        ['cart'],
      );
    },
    { server: { env: { VICCHEDA_TOKEN: 'token-for-this-test' } } },
  );
}
