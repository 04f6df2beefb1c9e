// Reading: typing, the words under the text, and what they open.
import assert from 'node:assert/strict';
import { buttonOf, eventually, fileOf, formsOf, read, wordOf } from './browser.js';

const MARKUP = '<img src=x onerror=alert(1)><b>bold</b>';

export default function define(it) {
  it('reads what is pasted, in the scheme and labels that are chosen', async ({ page }) => {
    const answer = await page.goto('/');
    assert.match(answer.headers()['content-security-policy'], /default-src 'none'/);
    await page.evaluate(() => navigator.clipboard.writeText('रामो वनं गच्छति ।'));
    await page.getByLabel('Sanskrit text').press('ControlOrMeta+v');
    await eventually(() => formsOf(page), ['रामः', 'वनम्', 'गच्छति']);
    assert.equal(await page.locator('#from :checked').textContent(), 'Devanagari (detected)');
    assert.deepEqual(await page.locator('.text').allTextContents(), ['रामो', 'वनं', 'गच्छति ।']);

    await page.locator('#to').selectOption('iast');
    await eventually(() => formsOf(page), ['rāmaḥ', 'vanam', 'gacchati']);
    const verb = wordOf(page, 'gacchati');
    assert.equal(await verb.locator('.lemma').textContent(), 'gam');
    assert.match(await verb.locator('.gloss').textContent(), /\bgo\b/);
    assert.match(await verb.locator('.grammar').textContent(), /^pres\..* 3rd sg\.$/);
    await page.getByLabel('Labels').selectOption('traditional');
    assert.match(await verb.locator('.grammar').textContent(), /^laṭ .*ekavacana$/);

    await page.getByLabel('Sanskrit text').fill('kfzRaH');
    await page.getByLabel('Typed in').selectOption('slp1');
    await eventually(() => formsOf(page), ['kṛṣṇaḥ']);
  });

  it('never lets an older answer replace a newer', async ({ page }) => {
    // Here the page cannot abort a request, and the answer for the first text is held back.
    await page.goto('/');
    await page.evaluate(() => {
      const { fetch } = window;
      window.fetch = async (url, init) => {
        const response = await fetch(url, { ...init, signal: undefined });
        if (!init.body?.includes('devaḥ')) return response;
        const text = await response.text();
        await new Promise((resolve) => (window.release = resolve));
        return { ok: true, text: async () => text };
      };
    });
    await page.getByLabel('Sanskrit text').fill('devaḥ');
    await eventually(() => page.evaluate(() => 'release' in window), true);
    await page.getByLabel('Sanskrit text').fill('gacchati');
    await eventually(() => formsOf(page), ['gacchati']);
    await page.evaluate(() => new Promise((done) => setTimeout(done, 0, window.release())));
    assert.deepEqual(await formsOf(page), ['gacchati']);
  });

  it('lights whole akṣaras, and shows a compound as one unit', async ({ page }) => {
    await read(page, '🙏 तच्छ्रुत्वा\n𑌤𑌚𑍍𑌛𑍍𑌰𑍁𑌤𑍍𑌵𑌾\nsiṃhagajāśvāḥ');
    const lit = async (word) => {
      await word.hover();
      return page.locator('#reading mark').allTextContents();
    };
    assert.deepEqual(await lit(wordOf(page, 'तत्')), ['तच्छ्रु']);
    assert.deepEqual(await lit(wordOf(page, 'श्रुत्वा')), ['च्छ्रुत्वा']);
    assert.deepEqual(await lit(wordOf(page, '𑌤𑌤𑍍')), ['𑌤𑌚𑍍𑌛𑍍𑌰𑍁']);
    assert.deepEqual(await lit(wordOf(page, 'gaja')), ['gajā']);
    assert.deepEqual(await lit(wordOf(page, 'aśvāḥ')), ['āśvāḥ']);
    assert.deepEqual(await page.locator('.compound .form').allTextContents(), [
      'siṃha',
      'gaja',
      'aśvāḥ',
    ]);
    assert.equal(await page.locator('.compound').count(), 1);
  });

  it("opens a joint's rule, and a word's paradigm with its cell marked", async ({ page }) => {
    await read(page, 'tacchrutvā devāḥ gatena');
    const panel = page.locator('#inspector');
    await buttonOf(page, 'Sandhi: t + ś → cch').click();
    assert.equal(await panel.locator('h2').textContent(), 't + ś → cch');
    assert.match(await panel.locator('.sutra').textContent(), /8\.4\.63/);
    await eventually(() => panel.locator('.sutra-words').allTextContents(), ["śaścho'ṭi"]);

    const analysis = (name) => panel.getByRole('button', { name }).first();
    const markedRow = () => panel.locator('tr:has(mark) :is(th, mark)').allTextContents();
    await wordOf(page, 'devāḥ').click();
    await analysis(/^masc\. nom\. pl\. /).click();
    await eventually(markedRow, ['nom.', 'devāḥ']);
    await analysis(/^masc\. voc\. pl\. /).click();
    await eventually(markedRow, ['voc.', 'devāḥ']);
    const link = await panel.getByRole('link', { name: 'Monier-Williams' }).getAttribute('href');
    assert.equal(new URL(link).searchParams.get('key'), 'deva');

    await wordOf(page, 'gatena').click();
    await analysis(/^past ptc\. masc\. ins\. sg\. /).click();
    await eventually(markedRow, ['ins.', 'gatena']);
  });

  it('marks the words that the next readings dispute, and suggests a spelling', async ({
    page,
  }) => {
    // Without diacritics, each of these words can be read in several ways.
    await read(page, 'devah | bala | rama | kala | nara | mala', { from: 'plain' });
    assert.ok((await page.locator('.passage').first().locator('.doubtful').count()) > 0);
    await read(page, 'rāmo yudhiṣṭirasya gṛhaṃ gacchati');
    assert.doesNotMatch(await wordOf(page, 'gacchati').getAttribute('class'), /doubtful/);
    assert.deepEqual(await page.locator('.word .suggestion').allTextContents(), ['yudhiṣṭhirasya']);
  });

  it('marks an analysis in doubt apart from its cut, and guessed vowels', async ({ page }) => {
    await read(page, 'vanam\ngacchāmi', { from: 'iast' });
    const word = wordOf(page, 'vanam');
    assert.match(await word.locator('.unsure').textContent(), /^analysis in doubt: \d\d%$/);
    assert.equal(await wordOf(page, 'gacchāmi').count(), 1);
    assert.equal(await page.locator('#reading .unsure').count(), 1);
    assert.equal(await page.locator('#reading :is(.doubtful, .guessed)').count(), 0);

    await word.click();
    const panel = page.locator('#inspector');
    await panel.getByText(/^This cut: >?\d+%$/).waitFor();
    const rows = await panel.locator('.analysis').allTextContents();
    for (const row of rows.slice(0, 2)) assert.match(row, /^neut\. (nom|acc)\. sg\. \d\d%$/);
    for (const row of rows) assert.match(row, / (<1|[1-9]\d?)%$/);

    await read(page, 'ramo gacchati\n12', { from: 'plain' });
    assert.match(await page.locator('.guessed').textContent(), /vowel lengths .* guessed/);
  });

  it('keeps markup in the text as text', async ({ page }) => {
    await read(page, `${MARKUP} devaḥ </textarea>`);
    await buttonOf(page, 'Alternatives').click();
    await page.locator('.lattice').waitFor();
    const shown = (await page.locator('.text').allTextContents()).join('');
    assert.equal(shown.replaceAll(' ', ''), `${MARKUP}devaḥ</textarea>`.replaceAll(' ', ''));
    assert.equal(await page.locator('main :is(img, b)').count(), 0);
  });

  it('reads a long file only as far as it is scrolled, and keeps it over a reload', async ({
    page,
  }) => {
    const text = `${'rāmo vanaṃ gacchati |\n'.repeat(299)}devo vada-\nti`;
    await page.goto('/');
    await page.getByLabel('Sanskrit text').fill('typed first');
    await page.getByLabel('Sanskrit text').blur();
    await page
      .locator('#file')
      .setInputFiles(fileOf('chapter.txt', Buffer.from(`\uFEFF${text}`, 'utf16le')));
    await wordOf(page, 'gacchati').first().waitFor();
    assert.ok((await page.locator('.passage').count()) < 150);
    await page.evaluate(() => scrollTo(0, document.body.scrollHeight));
    await wordOf(page, 'vadati').waitFor({ state: 'attached' });
    assert.equal(await page.locator('.number').last().textContent(), 'Line 300–301');

    await page.reload();
    await eventually(() => page.getByLabel('Sanskrit text').inputValue(), text);
    await page.goBack();
    await eventually(() => page.getByLabel('Sanskrit text').inputValue(), 'typed first');
    await page.locator('#file').setInputFiles(fileOf('old.txt', [0x72, 0xe2, 0x6d]));
    await page.locator('#alert').getByText('“old.txt” is not text in UTF-8').waitFor();
    assert.equal(await page.getByLabel('Sanskrit text').inputValue(), 'typed first');
  });

  it('names a file that is not plain text, and mends a garbled one', async ({ page }) => {
    await read(page, 'ca');
    await page.locator('#file').setInputFiles(fileOf('gita.pdf', '%PDF-1.4\n'));
    await page.locator('#alert').getByText('“gita.pdf” is a PDF document').waitFor();
    await page.locator('#file').setInputFiles(fileOf('garbled.txt', 'rÄmo gacchati'));
    await page.locator('#reading').getByText('once read as Latin-1').waitFor();
    assert.deepEqual(await formsOf(page), ['rāmaḥ', 'gacchati']);
  });

  it('joins words by sandhi in a second tab', async ({ page }) => {
    await page.goto('/');
    await page.getByRole('tab', { name: 'Join' }).click();
    await page.getByLabel('Words to join').fill('tat śrutvā');
    await eventually(() => page.locator('.joined').allTextContents(), ['tacchrutvā']);
    assert.equal(await page.locator('#joined .rule').textContent(), 't + ś → cch');
    assert.match(await page.locator('#joined .teaching').first().textContent(), /ś may become ch/);
    assert.match(await page.locator('#joined .optional').textContent(), /^Or tacśrutvā/);
    await buttonOf(page, 'Open in the reader').click();
    await eventually(() => formsOf(page), ['tat', 'śrutvā']);
  });

  it(
    'says when a request is refused or the server has gone, and keeps what was typed',
    async ({ page, server, restart }) => {
      const field = page.getByLabel('Sanskrit text');
      const alert = page.locator('#alert');
      await read(page, 'devaḥ');
      const tooLong = 'rāmo vanaṃ gacchati '.repeat(60);
      await field.fill(tooLong);
      await alert.getByText(/limit.*What you typed is kept/).waitFor();
      assert.equal(await field.inputValue(), tooLong);

      await server.stop();
      await field.fill('rāmo gacchati');
      await alert.getByText('The server cannot be reached').waitFor();
      assert.equal(await field.inputValue(), 'rāmo gacchati');
      assert.equal(new URL(page.url()).searchParams.get('text'), 'rāmo gacchati');

      await restart();
      await buttonOf(alert, 'Try again').click();
      await eventually(() => formsOf(page), ['rāmaḥ', 'gacchati']);
      assert.equal(await alert.textContent(), '');
    },
    { server: { args: ['--max-text', '1K'] } },
  );
}
