// Editing by keyboard alone: the walk through doubts, the lattice, undo and redo.
import assert from 'node:assert/strict';
import { buttonOf, eventually, fileOf, formsOf, read, typeCut, wordOf } from './browser.js';

const ARROWS = ['ArrowRight', 'ArrowDown', 'ArrowLeft', 'ArrowUp'];

/** The number of the open word's line, and the word. */
function openWord(page) {
  return page
    .locator('.passage:has([aria-current]) :is(.number, [aria-current] .form)')
    .allTextContents();
}

export default function define(it) {
  it('walks through the doubts of a chapter, also where it is not read yet', async ({ page }) => {
    const lines = Array(200).fill('gacchāmi');
    [lines[1], lines[120], lines[198]] = ['vanam', 'phlaṅghūṣeṇa gacchāmi', 'phalam'];
    await read(page, 'ca');
    await page.locator('#file').setInputFiles(fileOf('chapter.txt', lines.join('\n')));
    await wordOf(page, 'vanam').waitFor();
    assert.equal(await page.locator('.word.unknown').count(), 0);
    const step = async (key, ...expected) => {
      await page.keyboard.press(key);
      await eventually(() => openWord(page), expected);
    };
    await buttonOf(page, 'Next doubt').focus();
    await step('Enter', 'Line 2', 'vanam');
    await step('n', 'Line 121', 'phlaṅghūṣeṇa');
    const inSight = () =>
      page.locator('.word[aria-current]').evaluate((word) => {
        const { top, bottom } = word.getBoundingClientRect();
        return top > 0 && bottom < innerHeight;
      });
    await eventually(inSight, true);
    await step('n', 'Line 199', 'phalam');
    await step('Shift+N', 'Line 121', 'phlaṅghūṣeṇa');
    await step('n', 'Line 199', 'phalam');

    // A word that has been corrected is no longer in doubt.
    await page.keyboard.press('Tab');
    await page.keyboard.press('Enter');
    await wordOf(page, 'phalam').locator('.corrected').waitFor();
    await step('n', 'Line 2', 'vanam');
    await page.getByText('That was the last doubt').waitFor();
    await step('Shift+N', 'Line 121', 'phlaṅghūṣeṇa');
  });

  it('says when no word is in doubt, and leaves the key N to a text field', async ({ page }) => {
    await read(page, 'gacchāmi', { from: 'iast' });
    await buttonOf(page, 'Next doubt').click();
    await page.getByText('No word is in doubt').waitFor();
    await page.getByLabel('Sanskrit text').fill('');
    await page.keyboard.type('na');
    await eventually(() => formsOf(page), ['na']);
  });

  it('reaches every candidate with the arrow keys, and passes them with Tab', async ({ page }) => {
    await read(page, 'rāmo vadati śvetodhāvati');
    await buttonOf(page, 'Alternatives').click();
    await page.getByRole('button', { name: /^Show all/ }).click();
    const focusedKey = () => page.locator(':focus').getAttribute('data-key');
    await page.keyboard.press('Tab');
    assert.match(await focusedKey(), /^candidate .* rāmaḥ$/);
    await page.keyboard.press('ArrowRight');
    assert.match(await focusedKey(), /^candidate .* vadati$/);
    assert.equal(await page.locator('.candidate [tabindex="0"]').count(), 3);

    const reached = await page.evaluate((keys) => {
      const found = new Set([document.activeElement]);
      for (const from of found) {
        for (const key of keys) {
          from.focus();
          from.dispatchEvent(new KeyboardEvent('keydown', { key, bubbles: true }));
          found.add(document.activeElement);
        }
      }
      return found.size;
    }, ARROWS);
    assert.equal(reached, await page.locator('.candidate').count());

    for (const key of ['End', 'ArrowLeft', 'ArrowDown', 'Tab']) await page.keyboard.press(key);
    const chosen = await focusedKey();
    assert.match(chosen, /^accept /);
    await page.keyboard.press('Enter');
    await wordOf(page, chosen.split(' ').at(-1)).locator('.corrected').waitFor();
    assert.equal(await focusedKey(), chosen);
  });

  it('undoes and redoes with the usual keys, but not in the text', async ({ page }) => {
    const [white, dog] = [
      ['śvetaḥ', 'dhāvati'],
      ['śvā', 'itaḥ', 'dhāvati'],
    ];
    await read(page, 'śvetodhāvati');
    await typeCut(page, 'śvetaḥ', dog.join(' '));
    await eventually(() => formsOf(page), dog);
    for (const redo of ['Control+Shift+Z', 'Control+y', 'Meta+Shift+Z']) {
      await page.keyboard.press(redo.startsWith('Meta') ? 'Meta+z' : 'Control+z');
      await eventually(() => formsOf(page), white);
      await page.keyboard.press(redo);
      await eventually(() => formsOf(page), dog);
    }

    await page.getByLabel('Sanskrit text').press('End');
    await page.keyboard.insertText(' ca');
    await eventually(() => formsOf(page), [...dog, 'ca']);
    await page.keyboard.press('ControlOrMeta+z');
    await eventually(() => formsOf(page), dog);
  });
}
