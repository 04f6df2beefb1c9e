// Editions: opening TEI and HTML, references, handouts and vocabularies.
import assert from 'node:assert/strict';
import {
  buttonOf,
  downloadBy,
  downloadReading,
  eventually,
  fileOf,
  formsOf,
  read,
  typeCut,
  wordOf,
} from './browser.js';
import { columnsOf, editionOf, FOREST, openFile, refsOf } from './samples.js';

const REFS = ['Van_1.1', 'Van_1.1', 'Van_1.2', 'Van_2.1'];

async function openCorrected(page) {
  await openFile(page, 'forest.xml', FOREST);
  await typeCut(page, 'śvetaḥ', 'śvā itaḥ dhāvati');
  await wordOf(page, 'śvā').waitFor();
}

export default function define(it) {
  it('reads what a TEI file reads, with its references, also after a reload', async ({ page }) => {
    await openCorrected(page);
    const forms = 'rāmaḥ vanam gacchati sītā girau vasati gajaḥ girim paśyati śvā itaḥ dhāvati';
    assert.deepEqual(await formsOf(page), forms.split(' '));
    assert.deepEqual(await refsOf(page), REFS);
    assert.equal(await page.locator('#card-title').textContent(), 'The <b>forest</b>');
    assert.ok(await page.getByLabel('Sanskrit text').isHidden());

    await page.reload();
    await eventually(() => formsOf(page), forms.split(' '));
    await buttonOf(page, 'Close this text').click();
    await eventually(() => formsOf(page), []);
    assert.equal(await page.getByLabel('Sanskrit text').inputValue(), '');
    await page.goBack();
    await eventually(() => refsOf(page), REFS);
  });

  it('opens HTML that is dropped, in the encoding that it declares', async ({ page }) => {
    await openFile(page, 'forest.xml', FOREST);
    const html = '<html><meta charset="windows-1252"><title>R\xe2ma</title><p>devo <b>va</b>dati';
    const dataTransfer = await page.evaluateHandle(
      (bytes) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([new Uint8Array(bytes)], 'old.html'));
        return transfer;
      },
      [...Buffer.from(html, 'latin1')],
    );
    await page.locator('#reading').dispatchEvent('drop', { dataTransfer });
    await eventually(() => formsOf(page), ['devaḥ', 'vadati']);
    assert.equal(await page.locator('#card-title').textContent(), 'Râma');
  });

  it('names the place of malformed XML, and keeps the open text', async ({ page }) => {
    await read(page, 'devaḥ');
    await page.locator('#file').setInputFiles(fileOf('bad.xml', '<TEI>\n<p>ca</l></TEI>'));
    const alert = page.locator('#alert');
    await alert.getByText(/^“bad.xml” was not opened\. Line 2, column \d+: .*well-formed/).waitFor();
    assert.deepEqual(await formsOf(page), ['devaḥ']);

    await page.getByLabel('Sanskrit text').fill('<TEI><p>ca</l>');
    await page.getByText(/^This text cannot be read\. Line 1, column/).waitFor();
    assert.equal(await page.getByLabel('Sanskrit text').inputValue(), '<TEI><p>ca</l>');
  });

  it('cites a plain verse whose label lies in the next chunk', async ({ page }) => {
    await read(page, `${'\n'.repeat(9)}rāmo gacchati /\nsītā vasati // Ram_1.7 //`);
    await eventually(() => refsOf(page), ['Ram_1.7', 'Ram_1.7']);
  });

  it('joins a word that is broken over lines, but not over the end of a verse', async ({
    page,
  }) => {
    const lines = ['rāmo gaccha<lb break="no"/>\nti vadati-', 'sītā'];
    await openFile(page, 'broken.xml', editionOf('B', lines));
    const words = ['rāmaḥ', 'gacchati', 'vadati', 'sītā'];
    assert.deepEqual(await formsOf(page), words);
    await buttonOf(page, 'Handout…').click();
    await page.getByLabel('From', { exact: true }).fill('1');
    assert.deepEqual(columnsOf(await downloadBy(buttonOf(page, 'Download TSV')), 'form'), words);
  });

  it('goes to a reference far down, without reading what lies between', async ({ page }) => {
    await openFile(page, 'long.xml', editionOf('L', Array(900).fill('rāmo gacchati')));
    await page.getByLabel('Go to').fill('901');
    await page.keyboard.press('Enter');
    await page.locator('#alert').getByText('No line has the reference “901”').waitFor();
    await page.getByLabel('Go to').fill('700');
    await page.keyboard.press('Enter');
    await eventually(() => page.locator('.passage:focus .ref').allTextContents(), ['L_700']);
    assert.ok((await page.locator('.passage').count()) < 300);
  });

  it('downloads a handout and a table, with the unsaved corrections', async ({ page }) => {
    await openCorrected(page);
    const rows = columnsOf(await downloadReading(page, 'tsv'), 'ref', 'line', 'form');
    assert.deepEqual([rows[0], rows.at(-3)], ['Van_1.1 6 rāmaḥ', 'Van_2.1 13 śvā']);

    await buttonOf(page, 'Handout…').click();
    const handout = await downloadBy(buttonOf(page, 'Download HTML'));
    for (const part of ['The &lt;b&gt;forest', 'Van_1.1', 'śvā']) assert.ok(handout.includes(part));
    assert.ok(!handout.includes('siṃh'));

    await buttonOf(page, 'Handout…').click();
    await page.getByLabel('From', { exact: true }).fill('1.2');
    await page.getByLabel('Up to and including').fill('3');
    await buttonOf(page, 'Download TSV').click();
    await page.getByText('No line has the reference “3”').waitFor();
    await page.getByLabel('Up to and including').fill('1');
    const part = await downloadBy(buttonOf(page, 'Download TSV'));
    assert.deepEqual(columnsOf(part, 'ref', 'line', 'form'), rows.slice(6, 9));
  });

  it('downloads a vocabulary in the order that is chosen', async ({ page }) => {
    await openCorrected(page);
    const download = async (order, format) => {
      await buttonOf(page, 'Vocabulary…').click();
      await page.getByLabel('Order').selectOption(order);
      return downloadBy(buttonOf(page, `Download ${format}`));
    };
    assert.equal(columnsOf(await download('frequency', 'TSV'), 'headword')[0], 'giri');
    const headwords = columnsOf(await download('appearance', 'TSV'), 'headword');
    assert.deepEqual(headwords.slice(0, 3), ['rāma', 'vana', 'gam']);
    assert.ok(headwords.includes('śvan'));
    assert.match(await download('appearance', 'HTML'), /^<!doctype html>[^]*śvan/i);
  });

  it('prints the handout with its own style, within the security policy', async ({ page }) => {
    await openFile(page, 'forest.xml', FOREST);
    // The frame's print() is replaced as the frame loads, by one that notes what it would print.
    await page.evaluate(() => {
      const spy = ({ target: { contentWindow: view } }) => {
        view.print = () => {
          const { textContent: text } = view.document.body;
          const rules = view.document.adoptedStyleSheets.flatMap((sheet) => [...sheet.cssRules]);
          window.printed = { text, style: rules.map((rule) => rule.cssText).join('\n') };
        };
      };
      document.addEventListener('load', spy, { capture: true, once: true });
    });
    await buttonOf(page, 'Handout…').click();
    await page.keyboard.press('Enter');
    await eventually(() => page.evaluate(() => 'printed' in window), true);
    const { text, style } = await page.evaluate(() => window.printed);
    assert.match(text, /The <b>forest<\/b>[^]*Van_2\.1/);
    assert.match(style, /@page[^}]*a4/i);
  });
}
