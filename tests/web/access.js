// Access: by keyboard, on a phone, and as axe-core judges it in light and dark.
import assert from 'node:assert/strict';
import axe from 'axe-core';
import { buttonOf, eventually, fileOf, PHONE, read, settled, wordOf } from './browser.js';
import { FOREST, openFile } from './samples.js';

const COMPOUND = 'sakalasurāsuramukuṭamaṇikiraṇarañjitacaraṇakamalayugalam';

async function assertAccessible(page) {
  await settled(page);
  const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ['violations'] }));
  const grave = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  const found = grave.flatMap(({ nodes }) =>
    nodes.map((node) => `${node.target}: ${node.failureSummary}`),
  );
  assert.deepEqual(found, []);
}

/** Checks each view of the page, with as much in it as it can show. */
async function tour({ page }) {
  await read(page, 'rājaputraḥ tacchrutvā | gacchati | phlaṅghūṣeṇa ||', { words: 'tat śrutvā' });
  await page.evaluate(axe.source);
  await buttonOf(page, 'Alternatives').click();
  await page.getByRole('button', { name: /^Show all/ }).waitFor();
  await page.locator('#file').setInputFiles(fileOf('old.txt', [0xe2]));
  await page.locator('#alert .notice').waitFor();
  await assertAccessible(page);
  await buttonOf(page, 'Dismiss').click();

  await buttonOf(page.locator('.lattice'), 'Reject rāja').click();
  await page.locator('.rejected').waitFor();
  await wordOf(page, 'gacchati').click();
  await page.locator('.paradigm mark').waitFor();
  await buttonOf(page, '1 unsaved').click();
  await assertAccessible(page);
  for (const name of ['Type a cut…', 'Type an analysis…']) {
    await buttonOf(page, name).click();
    await assertAccessible(page);
    await buttonOf(page, 'Cancel').click();
  }
  await buttonOf(page, 'Save and use “mine”').click();
  await page.getByText('Saved 1 correction').waitFor();

  await page.getByRole('tab', { name: 'Join' }).click();
  await page.locator('.joined').waitFor();
  await assertAccessible(page);

  await page.getByRole('tab', { name: 'My words' }).click();
  await page.locator('#own-file').setInputFiles(fileOf('good.csv', 'lemma,grammar\nyāna,n\n'));
  await page.locator('.entries').waitFor();
  await page.locator('#own-file').setInputFiles(fileOf('bad.csv', 'lemma,grammar\nyāna,q\n'));
  await page.locator('.faults').waitFor();
  await assertAccessible(page);

  await buttonOf(page, 'Add a word').click();
  await page.getByLabel('Stem or root').fill('yāna');
  await page.locator('dialog .paradigm').waitFor();
  await assertAccessible(page);
}

/** The same for an edition, its dialogs, and the shelf. */
async function tourEditions({ page }) {
  await openFile(page, 'forest.xml', FOREST);
  await page.evaluate(axe.source);
  await buttonOf(page, 'Vocabulary…').click();
  await assertAccessible(page);
  await buttonOf(page, 'Cancel').click();
  await buttonOf(page, 'Put on the shelf…').click();
  await assertAccessible(page);
  await buttonOf(page, 'Save').click();
  await page.getByRole('tab', { name: 'Shelf' }).waitFor();
  await wordOf(page, 'girau').click();
  await page.getByRole('link', { name: 'Headword giri' }).click();
  await page.locator('.hits').waitFor();
  await assertAccessible(page);
  await page.getByRole('link', { name: 'Van_1.2' }).click();
  await page.locator('.found').click();
  await page.locator('#inspector .counts').waitFor();
  await assertAccessible(page);
}

export default function define(it) {
  for (const colorScheme of ['light', 'dark']) {
    it(`has no serious violation in ${colorScheme}`, tour, { page: { colorScheme }, server: {} });
    it(`has none in an edition or on the shelf in ${colorScheme}`, tourEditions, {
      page: { colorScheme },
      server: {},
    });
  }

  it('works by keyboard', async ({ page }) => {
    await read(page, 'tacchrutvā\nrāmo gacchati');
    const press = async (...keys) => {
      for (const key of keys) await page.keyboard.press(key);
      const focused = page.locator(':focus');
      return (
        (await focused.getAttribute('aria-label')) ?? (await focused.innerText()).split('\n')[0]
      );
    };
    await buttonOf(page, 'Alternatives').first().focus();
    assert.equal(await press('Tab'), 'tat');
    assert.equal(await press('ArrowRight'), 'Sandhi: t + ś → cch');
    assert.equal(await press('Tab'), 'Alternatives');
    assert.equal(await press('Shift+Tab', 'ArrowDown', 'End'), 'gacchati');
    assert.deepEqual(await page.locator('#reading mark').allTextContents(), ['gacchati']);
    await press('Enter');
    await buttonOf(page, 'Reject gacchati').waitFor();
    assert.equal(await press('Tab'), 'Accept gacchati');
    await press('Enter');
    await page.locator('#inspector').getByText('Corrected, not saved yet').waitFor();
    assert.equal(await press(), 'Accept gacchati');
    assert.equal(await press('Escape'), 'gacchati');
    assert.equal(await page.locator('.word:focus').count(), 1);
    await page.getByRole('tab', { name: 'Read' }).focus();
    assert.equal(await press('ArrowRight'), 'Join');
    assert.ok(await page.getByLabel('Words to join').isVisible());
  });

  it(
    'fits a long compound on a phone, and keeps the open word in sight',
    async ({ page }) => {
      await read(page, `${COMPOUND} devaṃ vande`);
      await buttonOf(page, 'Alternatives').tap();
      await page.getByRole('button', { name: /^Show all/ }).tap();
      await wordOf(page, 'vande').tap();
      await page.locator('.paradigm').first().waitFor();
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);
      const word = await wordOf(page, 'vande').boundingBox();
      const panel = await page.locator('#inspector').boundingBox();
      assert.ok(word.y >= 0 && word.y + word.height <= panel.y);
    },
    { page: PHONE },
  );

  it(
    'shows on a phone that a lattice scrolls, and has buttons for a finger in it',
    async ({ page }) => {
      await read(page, COMPOUND);
      await buttonOf(page, 'Alternatives').tap();
      await page.getByRole('button', { name: /^Show all/ }).tap();
      await page.getByText('Scroll sideways').waitFor();
      const shades = () => page.locator('.scroller').getAttribute('class');
      await eventually(shades, 'scroller more-right');
      await page.locator('.blocks').evaluate((blocks) => (blocks.scrollLeft = blocks.scrollWidth));
      await eventually(shades, 'scroller more-left');
      const sides = await page
        .locator('.candidate button')
        .evaluateAll((buttons) => buttons.flatMap((one) => [one.offsetWidth, one.offsetHeight]));
      assert.ok(sides.length > 0 && Math.min(...sides) >= 44);

      await read(page, 'ca');
      await buttonOf(page, 'Alternatives').tap();
      await page.locator('.candidate').first().waitFor();
      assert.ok(await page.getByText('Scroll sideways').isHidden());
    },
    { page: PHONE },
  );
}
