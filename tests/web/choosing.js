// Choosing in the lattice, and keeping the choices in a link or a file.
import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import { addressOf, buttonOf, eventually, formsOf, read, wordOf } from './browser.js';

// The second line is "the white one runs", or "the dog runs from here".
const TEXT = 'rāmo gacchati\nśvetodhāvati';
const WHITE = ['rāmaḥ', 'gacchati', 'śvetaḥ', 'dhāvati'];
const DOG = ['rāmaḥ', 'gacchati', 'śvā', 'itaḥ', 'dhāvati'];

async function readingsLeft(page) {
  return Number((await page.locator('.readings').textContent()).replace(/\D/g, ''));
}

async function openWholeLattice(page) {
  await buttonOf(page, 'Alternatives').last().click();
  await page.getByRole('button', { name: /^Show all/ }).click();
  return page.locator('.lattice');
}

async function chooseTheDog(page) {
  const lattice = await openWholeLattice(page);
  await buttonOf(lattice, 'Accept śvā').click();
  await wordOf(page, 'śvā').waitFor();
  await buttonOf(lattice, 'Accept itaḥ').click();
  await page.getByText('2 choices').waitFor();
  await eventually(() => formsOf(page), DOG);
}

export default function define(it) {
  it('rejects, accepts, undoes and resets', async ({ page }) => {
    const asked = [];
    page.on('request', (request) => {
      if (request.postDataJSON()?.lattice) asked.push(request.postDataJSON().text);
    });
    await read(page, TEXT);
    assert.deepEqual(await formsOf(page), WHITE);
    assert.deepEqual(asked, []);
    const lattice = await openWholeLattice(page);
    const all = await readingsLeft(page);

    await buttonOf(lattice, 'Reject śvetaḥ').click();
    await lattice.locator('.rejected').waitFor();
    const rejected = await formsOf(page);
    const fewer = await readingsLeft(page);
    assert.ok(!rejected.includes('śvetaḥ') && fewer < all);
    assert.equal(await page.locator(':focus').getAttribute('aria-label'), 'Reject śvetaḥ');

    await buttonOf(lattice, 'Accept śvā').click();
    await lattice.locator('.accepted').waitFor();
    assert.ok((await formsOf(page)).includes('śvā') && (await readingsLeft(page)) < fewer);

    await buttonOf(page, 'Undo').click();
    await eventually(() => readingsLeft(page), fewer);
    assert.deepEqual(await formsOf(page), rejected);
    await buttonOf(page, 'Reset').click();
    await eventually(() => readingsLeft(page), all);
    assert.deepEqual(await formsOf(page), WHITE);
    assert.equal(page.url(), new URL(addressOf({ text: TEXT }), page.url()).href);
    await buttonOf(page, 'Undo').click();
    await eventually(() => formsOf(page), rejected);
    assert.deepEqual([...new Set(asked)], ['śvetodhāvati\n']);
  });

  it('puts the best reading in one row, each word under its letters', async ({ page }) => {
    await read(page, 'रामश्चैव गच्छति');
    assert.deepEqual(await formsOf(page), ['रामः', 'च', 'एव', 'गच्छति']);
    const lattice = await openWholeLattice(page);
    const boxOf = (form) =>
      lattice.locator(`.candidate:has(.name :text-is("${form}"))`).first().boundingBox();
    const [rama, ca, eva] = await Promise.all(['रामः', 'च', 'एव'].map(boxOf));
    assert.ok(rama.y === ca.y && ca.y === eva.y && rama.x < ca.x && ca.x < eva.x);
    const shared = await lattice.locator('.letter:text-is("श्चै")').boundingBox();
    assert.ok(shared.x < ca.x && ca.x + ca.width < shared.x + shared.width);
    assert.equal((await lattice.locator('.letter').allTextContents()).join(''), 'रामश्चैव गच्छति');
  });

  it('rejects a word from its panel, however its edges are made', async ({ page }) => {
    await read(page, 'kurukṣetre samavetāḥ');
    const [first] = await formsOf(page);
    await wordOf(page, first).click();
    await buttonOf(page.locator('#inspector'), `Reject ${first}`).click();
    await page.getByText('1 choice').waitFor();
    const [now] = await formsOf(page);
    assert.notEqual(now, first);
    assert.equal(await page.locator('#inspector h2').textContent(), now);
  });

  it('says when no reading is left, and undoes that', async ({ page }) => {
    await read(page, TEXT);
    const lattice = await openWholeLattice(page);
    await buttonOf(lattice, 'Accept śvetaḥ').click();
    await lattice.locator('.accepted').waitFor();
    const id = new URL(page.url()).searchParams.get('accept');
    await read(page, TEXT, { accept: id, reject: id });
    await page.getByText('No reading fits these choices').waitFor();
    assert.equal(await page.locator('.text').last().textContent(), 'śvetodhāvati');
    await buttonOf(page, 'Undo').click();
    await eventually(() => formsOf(page), WHITE);
  });

  it('opens a shared link with its choices, which follow their line', async ({ page }) => {
    await read(page, TEXT);
    await chooseTheDog(page);
    const link = page.url();
    await page.goto('about:blank');
    await page.goto(link);
    await eventually(() => formsOf(page), DOG);

    await page.getByLabel('Sanskrit text').fill(`devaḥ\n${TEXT}`);
    await eventually(() => formsOf(page), ['devaḥ', ...DOG]);
    await page.reload();
    await eventually(() => formsOf(page), ['devaḥ', ...DOG]);
    await buttonOf(page, 'Undo').click();
    await page.getByText('1 choice').waitFor();
  });

  it('still reads a link with a damaged choice or a strange lexicon', async ({ page }) => {
    await read(page, TEXT, { accept: '2:iast:nonsense', to: 'klingon' });
    await page.locator('#alert').getByText('nonsense').waitFor();
    assert.deepEqual(await formsOf(page), WHITE);
    await buttonOf(page, 'Reset').click();
    await eventually(() => page.locator('#alert').textContent(), '');

    await read(page, TEXT, { lexicon: 'theirs' });
    await page.locator('#alert').getByText('no lexicon “theirs”').waitFor();
    assert.deepEqual(await formsOf(page), WHITE);
  });

  it('copies and downloads the reading with the choices in it', async ({ page }) => {
    await read(page, `\n${TEXT}`);
    await chooseTheDog(page);
    const download = async (format) => {
      await page.locator('#format').selectOption(format);
      const [file] = await Promise.all([
        page.waitForEvent('download'),
        buttonOf(page, 'Download').click(),
      ]);
      return readFile(await file.path(), 'utf8');
    };
    await buttonOf(page, 'Copy').click();
    await page.getByText('The reading is copied').waitFor();
    const copied = await page.evaluate(() => navigator.clipboard.readText());
    assert.equal(copied, '\nrāmaḥ gacchati\nśvā itaḥ dhāvati\n');
    assert.equal(await download('text'), copied);

    const { lines } = JSON.parse(await download('json'));
    assert.deepEqual(
      lines.map(({ line }) => line),
      [1, 2, 3],
    );
    assert.deepEqual(
      lines.flatMap((line) => line.solutions[0].segments.map(({ form }) => form)),
      DOG,
    );

    const conllu = await download('conllu');
    assert.deepEqual(conllu.match(/(?<=sent_id = )\d+/g), ['2', '3']);
    assert.deepEqual(conllu.match(/(?<=Unsandhied=)[^|\n]+/g), DOG);
  });
}
