// Saving corrections in a lexicon, and what can be done with the saved ones.
import assert from 'node:assert/strict';
import {
  addressOf,
  analysisOf,
  buttonOf,
  downloadBy,
  eventually,
  fileOf,
  formsOf,
  lexiconInUse,
  pickAnalysis,
  read,
  typeCut,
  wordOf,
} from './browser.js';

const SAVE = 'Save and use “mine”';
const DOG = ['śvā', 'itaḥ', 'dhāvati'];

async function correctToTheDog(page) {
  await read(page, 'śvetodhāvati');
  await typeCut(page, 'śvetaḥ', DOG.join(' '));
  await eventually(() => formsOf(page), DOG);
}

export default function define(it) {
  it(
    'finds a case, a lemma and a cut after an edit, a restart, in another script and browser',
    async ({ page, server, restart, newBrowser }) => {
      const line = 'rāmo vanaṃ gacchati tadā ca mā gamaḥ kadācana śvetodhāvati';
      await read(page, line);
      assert.deepEqual(await analysisOf(page, 'vanam'), ['vana', 'neut. acc. sg.']);
      assert.equal((await analysisOf(page, 'mā'))[0], 'mā');

      await pickAnalysis(page, 'vanam', /^neut\. nom\./);
      await buttonOf(page, 'Use this').click();
      await wordOf(page, 'vanam').locator('.corrected').waitFor();
      await pickAnalysis(page, 'mā', /^acc\. sg\./);
      await buttonOf(page, 'Accept mā').click();
      await wordOf(page, 'mā').locator('.corrected').waitFor();
      await wordOf(page, 'śvetaḥ').click();
      await buttonOf(page, 'Type a cut…').click();
      await page.keyboard.insertText('śvā itaḥ');
      await page.keyboard.press('Enter');
      await wordOf(page, 'śvā').waitFor();

      const corrected = (own) => own.locator('.word:has(.corrected) .form').allTextContents();
      await page.getByLabel('Sanskrit text').fill(`atha\nadya ${line.replace('tadā', 'yadā')} |`);
      await wordOf(page, 'yadā').waitFor();
      assert.deepEqual(await corrected(page), ['vanam', 'mā', 'śvā', 'itaḥ']);
      await buttonOf(page, SAVE).click();
      await page.getByText('Saved 3 corrections').waitFor();
      assert.ok(!page.url().includes('correction='));

      await server.kill();
      await restart();
      const other = await newBrowser();
      await read(other, 'अद्य रामो वनं गच्छति यदा च मा गमः कदाचन श्वेतो धावति ॥');
      assert.equal(await lexiconInUse(other), 'builtin');
      await buttonOf(other, 'Read with “mine”').click();
      await eventually(() => corrected(other), ['वनम्', 'मा', 'श्वा', 'इतः']);
      assert.deepEqual(await analysisOf(other, 'वनम्'), ['वन', 'neut. nom. sg.']);
      assert.deepEqual(await analysisOf(other, 'मा'), ['अस्मद्', 'acc. sg.']);

      await wordOf(other, 'वनम्').click();
      await other.getByText('Corrected, saved in “mine”').waitFor();
      await buttonOf(other, 'Remove correction').click();
      await eventually(() => corrected(other), ['मा', 'श्वा', 'इतः']);
    },
    { server: {} },
  );

  it(
    'keeps corrections in the address if the server is read-only',
    async ({ page, newBrowser }) => {
      await correctToTheDog(page);
      await buttonOf(page, SAVE).click();
      await page.getByText(/cannot be changed here.*read-only/).waitFor();
      await page.getByText('Your corrections stay in this page’s address').waitFor();
      assert.equal(await lexiconInUse(page), 'builtin');
      const other = await newBrowser();
      await other.goto(page.url());
      await eventually(() => formsOf(other), DOG);
    },
    { server: { args: ['--read-only'] } },
  );

  it(
    'asks for the token before it saves',
    async ({ page }) => {
      await correctToTheDog(page);
      await buttonOf(page, SAVE).click();
      await page.getByLabel('Token').fill('token-for-this-test');
      await page.keyboard.press('Enter');
      await page.getByText('Saved 1 correction').waitFor();
      await eventually(() => lexiconInUse(page), 'mine');
    },
    { server: { env: { VICCHEDA_TOKEN: 'token-for-this-test' } } },
  );

  it(
    'imports, lists, removes and downloads saved corrections',
    async ({ page }) => {
      const upload = (name, rows) =>
        page.locator('#own-corrections-file').setInputFiles(fileOf(name, rows));
      const cuts = async () =>
        (await page.locator('#own-corrections .cut').allTextContents()).sort();
      const both = ['rāja-induḥ', DOG.join(' ')];
      await page.goto(addressOf({ tab: 'lexicon' }));
      await upload('bad.tsv', 'tacchrutvā\ttat gatvā\n');
      await page.getByText(/Nothing was changed.*do not join back/).waitFor();
      await upload(
        'gold.tsv',
        'śvetodhāvati\tśvā itaḥ dhāvati\ntacchrutvā\ttat gatvā\nrājenduḥ\trāja-induḥ\n',
      );
      await eventually(cuts, both);
      assert.deepEqual(await page.locator('.faults tbody th').allTextContents(), ['2']);

      await buttonOf(page, 'Remove the correction rāja-induḥ').click();
      await eventually(cuts, [both[1]]);
      await buttonOf(page, 'Undo').click();
      await eventually(cuts, both);
      await page.getByLabel('Search').fill('dhāvati');
      await eventually(cuts, [both[1]]);
      await page.getByLabel('Search').fill('');

      for (const format of ['TSV', 'CoNLL-U']) {
        const file = await downloadBy(page.getByRole('link', { name: `Download as ${format}` }));
        await page.getByLabel('Name of the lexicon').first().fill(`from-${format}`);
        await page.getByText('No words yet').waitFor();
        await upload('saved.txt', file);
        await eventually(cuts, both);
      }
    },
    { server: {} },
  );
}
