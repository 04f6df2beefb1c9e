// Correcting a word's analysis or its cut, by picking or by typing.
import assert from 'node:assert/strict';
import {
  analysisOf,
  buttonOf,
  eventually,
  formsOf,
  pickAnalysis,
  read,
  settled,
  typeCut,
  wordOf,
} from './browser.js';

const VERSE = "mā karmaphalaheturbhūrmā te saṅgo'stvakarmaṇi";

function correctionsOf(page) {
  return new URL(page.url()).searchParams.getAll('correction').map((one) => JSON.parse(one));
}

export default function define(it) {
  it('accepts the analysis that is picked, and not the first', async ({ page }) => {
    await read(page, VERSE);
    await pickAnalysis(page, 'bhūḥ', /^fem\. voc\. sg\./);
    assert.deepEqual(correctionsOf(page), []);
    await buttonOf(page, 'Accept bhūḥ').click();
    await eventually(() => analysisOf(page, 'bhūḥ'), ['bhū', 'fem. voc. sg.']);
    assert.equal(await wordOf(page, 'bhūḥ').locator('.unsure').count(), 0);

    await pickAnalysis(page, 'bhūḥ', /^inj\./);
    await buttonOf(page, 'Use this').click();
    await wordOf(page, 'bhūḥ').getByText('be; become').waitFor();
    assert.equal(correctionsOf(page).length, 1);

    await buttonOf(page, 'Remove correction').click();
    await eventually(() => page.locator('.corrected').count(), 0);
  });

  it('corrects one of two words that are alike', async ({ page }) => {
    await read(page, 'vanaṃ vṛkṣasamīpe\nvanaṃ nadīsamīpe');
    const [, , ...second] = await analysisOf(page, 'vanam');
    await pickAnalysis(page, 'vanam', second[1].includes('nom.') ? /^neut\. acc/ : /^neut\. nom/);
    await buttonOf(page, 'Accept vanam').click();
    await wordOf(page, 'vanam').first().locator('.corrected').waitFor();
    assert.equal(await page.locator('.corrected').count(), 1);
  });

  it('takes a typed cut, and corrects only the words that were changed', async ({ page }) => {
    await read(page, 'रामो वदति श्वेतोधावति ।');
    await wordOf(page, 'श्वेतः').click();
    await buttonOf(page, 'Type a cut…').click();
    const field = page.getByLabel('Its words');
    assert.equal(await field.inputValue(), 'रामः वदति श्वेतः धावति');
    await page.keyboard.insertText('zvA itaH');
    await page.keyboard.press('Enter');
    await eventually(() => formsOf(page), ['रामः', 'वदति', 'श्वा', 'इतः', 'धावति']);
    const corrected = page.locator('.word:has(.corrected) .form');
    assert.deepEqual(await corrected.allTextContents(), ['श्वा', 'इतः']);
  });

  it('shows where a typed cut parts from the text, and keeps what was typed', async ({ page }) => {
    await read(page, 'śvetodhāvati');
    await typeCut(page, 'śvetaḥ', 'śvā ataḥ dhāvati');
    const dialog = page.getByRole('dialog');
    await dialog.locator('.fault').getByText(/śv/).waitFor();
    assert.equal(await page.getByLabel('Its words').inputValue(), 'śvā ataḥ dhāvati');
    assert.deepEqual(correctionsOf(page), []);
  });

  it('takes a word that the lexicon lacks, and learns it for other lines', async ({ page }) => {
    await read(page, 'gajadhūmaketuvanaḥ paṭhati\nadya gajadhūmaketuvanaḥ khādati');
    assert.ok((await formsOf(page)).includes('gaja'));
    await typeCut(page, 'gaja', 'gajadhūmaketuvanaḥ paṭhati');
    const name = 'gajadhūmaketuvanaḥ';
    await eventually(() => formsOf(page), [name, 'paṭhati', 'adya', name, 'khādati']);
    assert.equal(await wordOf(page, name).first().locator('.corrected').count(), 1);
    await wordOf(page, name).last().locator('.learned').click();
    await page.getByText('Read so because of other corrections').waitFor();
  });

  it('takes a typed analysis', async ({ page }) => {
    await read(page, 'rAmaH phuNTakena gacchati', { from: 'hk' });
    await page.locator('.word.unknown').click();
    await buttonOf(page, 'Type an analysis…').click();
    const dialog = page.getByRole('dialog');
    await dialog.getByLabel('Lemma').fill('phuNTakA');
    await dialog.getByLabel('Kind of word').selectOption('finite verb');
    assert.ok(await dialog.getByLabel('Case').isHidden());
    await dialog.getByLabel('Kind of word').selectOption('adjective');
    await dialog.getByLabel('Case').selectOption('locative');
    await dialog.getByLabel('Gender').selectOption('feminine');
    await dialog.getByLabel('Number').selectOption('dual');
    await buttonOf(dialog, 'Correct').click();
    await eventually(() => analysisOf(page, 'phuNTakena'), ['phuNTakA', 'fem. loc. du.']);
    assert.equal(correctionsOf(page)[0].words[0].lemma, 'phuṇṭakā');
  });

  it('corrects a word whose first letter its neighbour has taken', async ({ page }) => {
    await read(page, "tato 'sau dharmarājo vadati");
    await wordOf(page, 'asau').click();
    await buttonOf(page, 'Accept asau').click();
    await wordOf(page, 'asau').locator('.corrected').waitFor();
  });

  it('corrects a word that is broken over two lines', async ({ page }) => {
    await read(page, 'rāmo va-\n  naṃ gacchati');
    await pickAnalysis(page, 'vanam', /^neut\. nom\./);
    await buttonOf(page, 'Accept vanam').click();
    await eventually(() => analysisOf(page, 'vanam'), ['vana', 'neut. nom. sg.']);
  });

  it('corrects a word with b in Bengali script, and one without diacritics', async ({ page }) => {
    await read(page, 'বুদ্ধেঃ ফলম্');
    await pickAnalysis(page, 'বুদ্ধেঃ', /^fem\. abl\./);
    await buttonOf(page, 'Accept বুদ্ধেঃ').click();
    await wordOf(page, 'বুদ্ধেঃ').locator('.corrected').waitFor();
    await page.getByLabel('Sanskrit text').fill('buddheḥ phalam');
    await eventually(() => analysisOf(page, 'buddheḥ'), ['buddhi', 'fem. abl. sg.']);

    await read(page, 'svetodhavati', { from: 'plain' });
    await typeCut(page, 'dhāvati', 'śvā itaḥ dhāvati');
    await eventually(() => formsOf(page), ['śvā', 'itaḥ', 'dhāvati']);
  });

  it('lists a correction whose letters are gone, and applies it when they are back', async ({
    page,
  }) => {
    await read(page, 'śvetodhāvati');
    await typeCut(page, 'śvetaḥ', 'śvā itaḥ dhāvati');
    await wordOf(page, 'śvā').waitFor();
    await page.getByLabel('Sanskrit text').fill('devaḥ');
    await eventually(() => formsOf(page), ['devaḥ']);
    await buttonOf(page, '1 unsaved').click();
    assert.equal(await page.locator('#unsaved-list .cut').textContent(), 'śvā itaḥ');
    await page.getByLabel('Sanskrit text').fill('śveto dhāvati');
    await wordOf(page, 'śvā').waitFor();
    await buttonOf(page, 'Remove the correction śvā itaḥ').click();
    await settled(page);
    assert.deepEqual(await formsOf(page), ['śvetaḥ', 'dhāvati']);
  });
}
