// The paradigm in a word's panel, in every script and for every kind of analysis.
import assert from 'node:assert/strict';
import { buttonOf, eventually, pickAnalysis, read, wordOf } from './browser.js';

function openTable(page) {
  return page.locator('#inspector details[open] :is(summary, mark)').allTextContents();
}

export default function define(it) {
  it('finds a lemma with b in Bengali script, which writes it as v', async ({ page }) => {
    await read(page, 'বুদ্ধিঃ বালকেন');
    await wordOf(page, 'বুদ্ধিঃ').click();
    await eventually(() => openTable(page), ['বুদ্ধি fem.', 'বুদ্ধিঃ']);
    const link = await page.getByRole('link', { name: 'Monier-Williams' }).getAttribute('href');
    assert.equal(new URL(link).searchParams.get('key'), 'budDi');
  });

  it('declines a noun in the gender of its analysis, and opens no other table', async ({
    page,
  }) => {
    await read(page, 'karmaphalahetuḥ');
    await pickAnalysis(page, 'hetuḥ', /^fem\. nom\./);
    await eventually(() => openTable(page), ['hetu fem. (f) (inferred)', 'hetuḥ']);
    await wordOf(page, 'phala').click();
    await page.getByText('A compound member stands in no cell').waitFor();
    assert.deepEqual(await openTable(page), []);
  });

  it('shows an open word, joint or candidate in the script that is chosen', async ({ page }) => {
    await read(page, `śvetodhāvati\n${'gacchāmi\n'.repeat(80)}`);
    const assertFollows = async (iast, deva) => {
      await page.locator('#to').selectOption('deva');
      await eventually(() => page.locator('#inspector h2').textContent(), deva);
      await page.locator('#to').selectOption('iast');
      await eventually(() => page.locator('#inspector h2').textContent(), iast);
    };
    await buttonOf(page, 'Alternatives').first().click();
    await page.getByRole('button', { name: /^Show all/ }).click();
    await buttonOf(page.locator('.lattice'), 'śvā').click();
    await assertFollows('śvā', 'श्वा');
    await page.locator('#reading .joint').first().click();
    await page.locator('#to').selectOption('hk');
    await eventually(() => page.locator('#inspector h2').textContent(), 'aH + dh → odh');

    // This word is far from the window when the script changes.
    await page.evaluate(() => scrollTo(0, document.body.scrollHeight));
    await page.locator('.chunk').last().locator('.word').last().click();
    await page.evaluate(() => scrollTo(0, 0));
    await assertFollows('gacchāmi', 'गच्छामि');
  });
}
