// Accepting and rejecting in the lattice, and keeping the outcome in a link or a file.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { PROGRAM } from '../support/server.js';
import {
  addressOf,
  buttonOf,
  downloadReading,
  eventually,
  formsOf,
  read,
  settled,
  wordOf,
} from './browser.js';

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
  await buttonOf(page, '2 unsaved').waitFor();
  await settled(page);
  await eventually(() => formsOf(page), DOG);
}

/** A parameter as links once had it: the line's number, its scheme and a candidate's id. */
async function oldChoiceOf(page, form) {
  const data = { text: 'śvetodhāvati\n', lattice: true };
  const { lines } = await (await page.request.post('/v1/segment', { data })).json();
  const twins = lines[0].lattice.candidates.filter((candidate) => candidate.form === form);
  return `2:iast:${twins.sort((a, b) => b.probability - a.probability)[0].id}`;
}

async function downloadedForms(page) {
  const text = await downloadReading(page, 'text');
  const lines = (await downloadReading(page, 'json')).trimEnd().split('\n').map(JSON.parse);
  const conllu = await downloadReading(page, 'conllu');
  return [
    text.trim().split(/\s+/),
    lines.flatMap((line) => line.solutions[0].segments.map(({ form }) => form)),
    conllu.match(/(?<=Unsandhied=)[^|\n]+/g),
  ];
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

    // A second rejection does not bring back the first.
    await buttonOf(lattice, `Reject ${rejected[2]}`)
      .and(page.locator('[aria-pressed=false]'))
      .click();
    await eventually(() => lattice.locator('.rejected').count(), 2);
    const again = await formsOf(page);
    assert.ok(!again.includes('śvetaḥ') && again[2] !== rejected[2]);

    await buttonOf(page, 'Undo').click();
    await eventually(() => formsOf(page), rejected);
    await buttonOf(page, 'Reset').click();
    await eventually(() => readingsLeft(page), all);
    assert.deepEqual(await formsOf(page), WHITE);
    assert.equal(page.url(), new URL(addressOf({ text: TEXT }), page.url()).href);
    await buttonOf(page, 'Undo').click();
    await eventually(() => formsOf(page), rejected);
    await buttonOf(lattice, 'Reject śvetaḥ').click();
    await eventually(() => formsOf(page), WHITE);
    assert.deepEqual([...new Set(asked)], ['śvetodhāvati\n']);
  });

  it('takes back an accepted word when it is pressed again', async ({ page }) => {
    await read(page, TEXT);
    const accept = buttonOf(await openWholeLattice(page), 'Accept śvā');
    await accept.click();
    await wordOf(page, 'śvā').waitFor();
    assert.equal(await accept.getAttribute('aria-pressed'), 'true');
    await accept.click();
    await eventually(() => formsOf(page), WHITE);
  });

  it('accepts a word whose neighbour sandhi has merged into it', async ({ page }) => {
    await read(page, 'rasavipākau');
    await buttonOf(await openWholeLattice(page), 'Accept vipāka')
      .last()
      .click();
    await wordOf(page, 'vipāka').locator('.corrected').waitFor();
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
    await page.getByText('1 correction', { exact: true }).waitFor();
    const [now] = await formsOf(page);
    assert.notEqual(now, first);
    assert.equal(await page.locator('#inspector h2').textContent(), now);
  });

  it('opens a shared link with its corrections, which follow their letters', async ({ page }) => {
    await read(page, TEXT);
    await chooseTheDog(page);
    const link = page.url();
    await page.goto('about:blank');
    await page.goto(link);
    await eventually(() => formsOf(page), DOG);

    await page.getByLabel('Sanskrit text').fill(`devaḥ\n${TEXT} ca `);
    await eventually(() => formsOf(page), ['devaḥ', ...DOG, 'ca']);
    await page.reload();
    await eventually(() => formsOf(page), ['devaḥ', ...DOG, 'ca']);
    await buttonOf(page, 'Undo').click();
    await buttonOf(page, '1 unsaved').waitFor();
  });

  it('turns the ids of a link into corrections', async ({ page }) => {
    const [white, dog, hence] = await Promise.all(
      ['śvetaḥ', 'śvā', 'itaḥ'].map((form) => oldChoiceOf(page, form)),
    );
    await page.goto(addressOf([['text', TEXT], ...[dog, hence].map((id) => ['accept', id])]));
    await eventually(() => formsOf(page), DOG);
    assert.deepEqual([...new Set(new URL(page.url()).searchParams.keys())], ['text', 'correction']);

    await read(page, TEXT, { reject: white });
    await page.locator('.corrected').first().waitFor();
    assert.ok(!(await formsOf(page)).includes('śvetaḥ'));
  });

  it('names an id that leaves no reading, and downloads what it shows', async ({ page }) => {
    const id = await oldChoiceOf(page, 'śvetaḥ');
    await read(page, TEXT, { accept: id, reject: id });
    await page.locator('#alert').getByText(`line 2 (reject=${id})`).waitFor();
    await wordOf(page, 'śvetaḥ').locator('.corrected').waitFor();
    assert.deepEqual(await downloadedForms(page), [WHITE, WHITE, WHITE]);
  });

  it('still reads a link with a damaged choice or a strange lexicon', async ({ page }) => {
    const alert = page.locator('#alert');
    await read(page, TEXT, { accept: '2:iast:nonsense', to: 'klingon' });
    await alert.getByText('nonsense').waitFor();
    assert.deepEqual(await formsOf(page), WHITE);

    const of = (...forms) => ({ from: 'iast', to: 'iast', words: forms.map((form) => ({ form })) });
    const corrections = [
      '{"text":',
      JSON.stringify({ text: 'rāmo gacchati', ...of('kṛṣṇaḥ', 'gacchati') }),
      JSON.stringify({ text: 'śvetodhāvati', ...of('śvā', 'itaḥ', 'dhāvati') }),
    ];
    await page.goto(addressOf([['text', TEXT], ...corrections.map((one) => ['correction', one])]));
    await eventually(() => formsOf(page), DOG);
    assert.match(
      await alert.textContent(),
      /Correction 1 .* damaged.*“rāmo gacchati” was left out/,
    );

    await read(page, TEXT, { lexicon: 'theirs' });
    await alert.getByText('no lexicon “theirs”').waitFor();
    assert.deepEqual(await formsOf(page), WHITE);
  });

  it('copies and downloads the reading with the corrections in it', async ({ page }) => {
    await read(page, `\n${TEXT}`);
    await chooseTheDog(page);
    await buttonOf(page, 'Copy').click();
    await page.getByText('The reading is copied').waitFor();
    const copied = await page.evaluate(() => navigator.clipboard.readText());
    assert.equal(copied, '\nrāmaḥ gacchati\nśvā itaḥ dhāvati\n');
    assert.equal(await downloadReading(page, 'text'), copied);
    assert.deepEqual(await downloadedForms(page), [DOG, DOG, DOG]);
    assert.deepEqual((await downloadReading(page, 'conllu')).match(/(?<=sent_id = )\d+/g), [
      '2',
      '3',
    ]);
  });

  it('downloads JSON that the checker accepts', async ({ page }) => {
    await read(page, `${TEXT}\n\ndevo vada-\nti ||`);
    await buttonOf(page, 'Alternatives').nth(1).click();
    await page.getByRole('button', { name: /^Show all/ }).click();
    await buttonOf(page, 'Accept śvā').click();
    await wordOf(page, 'śvā').waitFor();
    const input = await downloadReading(page, 'json');
    assert.equal(input.match(/\n/g).length, 5);
    assert.doesNotThrow(() => execFileSync(PROGRAM, ['check'], { input, stdio: 'pipe' }));
  });
}
