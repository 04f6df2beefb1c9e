// The shelf: saving texts, searching them, and opening the hits.
import assert from 'node:assert/strict';
import {
  addressOf,
  buttonOf,
  downloadReading,
  eventually,
  putLexicon,
  typeCut,
  wordOf,
} from './browser.js';
import { columnsOf, editionOf, FOREST, openFile, putText, refsOf } from './samples.js';

const OWN_SERVER = { server: {} };

const linkOf = (scope, name) => scope.getByRole('link', { name, exact: true });
const hitsOf = (page) => page.locator('.hits :is(th, mark)').allTextContents();
const foundOf = (page) => page.locator('.found .form').allTextContents();

async function find(page, query) {
  await page.getByLabel('Find in the saved texts').fill(query);
  await page.keyboard.press('Enter');
}

async function shelve(page) {
  await buttonOf(page, 'Put on the shelf…').click();
  await buttonOf(page, 'Save').click();
}

/** Whether all of an element is in the window. */
function isInSight(locator) {
  return locator.evaluate((element) => {
    const { top, bottom } = element.getBoundingClientRect();
    return top >= 0 && bottom <= innerHeight;
  });
}

export default function define(it) {
  it(
    'saves a text, searches it, opens a hit at its verse, and goes back',
    async ({ page, newBrowser }) => {
      await openFile(page, 'forest.xml', FOREST);
      const tab = page.getByRole('tab', { name: 'Shelf' });
      assert.ok(await tab.isHidden());
      await shelve(page);
      await page.getByText('Saved “forest”, with 11 words').waitFor();
      await tab.click();
      await linkOf(page, 'The <b>forest</b>').waitFor();
      await find(page, 'गिरि');
      await eventually(() => hitsOf(page), ['Van_1.1', 'girau', 'Van_1.2', 'giriṃ']);

      await linkOf(page, 'Van_1.2').press('Enter');
      await eventually(() => foundOf(page), ['girim']);
      assert.equal(await page.locator('.passage:focus .ref').textContent(), 'Van_1.2');
      assert.deepEqual(await page.locator('#reading mark').allTextContents(), ['giriṃ']);
      const other = await newBrowser();
      await other.goto(page.url());
      await eventually(() => foundOf(other), ['girim']);
      const rows = columnsOf(await downloadReading(other, 'tsv'), 'ref', 'line', 'form');
      assert.deepEqual([rows[0], rows.at(-1)], ['Van_1.1 6 rāmaḥ', 'Van_2.1 13 dhāvati']);

      await typeCut(page, 'śvetaḥ', 'śvā itaḥ dhāvati');
      await wordOf(page, 'śvā').waitFor();
      await page.goBack();
      await eventually(() => page.locator('a:focus').allTextContents(), ['Van_1.2']);
      await linkOf(page, 'Van_1.1').click();
      await eventually(() => foundOf(page), ['girau']);
      assert.equal(await wordOf(page, 'śvā').count(), 1);

      await wordOf(page, 'paśyati').click();
      const root = page.locator('#inspector li', { hasText: 'Root' });
      await eventually(() => root.allTextContents(), ['Root dṛś 1']);
      await root.getByRole('link').click();
      await eventually(() => hitsOf(page), ['Van_1.2', 'paśyati']);
    },
    OWN_SERVER,
  );

  it(
    'counts by work, pages, and opens the second match of a line far down a long text',
    async ({ page }) => {
      const lines = [...Array(10_500).fill('rāmo vasati'), 'girau rāmo girau vasati'];
      await putText(page, 'long', editionOf('L', lines));
      await putText(page, 'forest', FOREST);
      await page.goto(addressOf({ tab: 'shelf', query: 'rāma' }));
      const counts = () => page.locator('#found li').allTextContents();
      await eventually(counts, ['forest 1', 'long 10,501']);
      await linkOf(page.locator('#found'), 'long').click();
      await page.getByText('1–50 of 10,501 hits').waitFor();
      await linkOf(page, 'Next').click();
      await eventually(async () => (await hitsOf(page))[0], 'L_51');

      await find(page, 'giri Case=Loc');
      await linkOf(page, 'L_10501').nth(1).click();
      await eventually(() => foundOf(page), ['girau']);
      assert.equal(await page.locator('.sought .stretch:nth-child(3) .found').count(), 1);
      await eventually(() => isInSight(page.locator('.found')), true);
      await page.getByText('10,001–10,501 of 10,501 lines').waitFor();
      await linkOf(page, 'Earlier').click();
      await eventually(async () => (await refsOf(page))[0], 'L_1');
    },
    OWN_SERVER,
  );

  it(
    'explains a bad query and a text that is gone, and offers to ignore diacritics',
    async ({ page }) => {
      await putText(page, 'forest', FOREST);
      await page.goto(addressOf({ tab: 'shelf', query: 'giri Case=<b>x' }));
      await page.locator('#found .fault').getByText('<b>x').waitFor();
      await find(page, 'sita');
      await linkOf(page, 'Try again, ignoring diacritics').click();
      await eventually(() => hitsOf(page), ['Van_1.1', 'sītā']);
      await page.goto(addressOf({ saved: 'forest', at: '0', match: 'sītā' }));
      await page.getByText('This line does not have “sītā”').waitFor();
      await page.goto(addressOf({ saved: 'gone' }));
      await page.getByText(/^This text cannot be read\..*gone/).waitFor();
    },
    OWN_SERVER,
  );

  it(
    'updates a stale text, and asks before it replaces or deletes one',
    async ({ page }) => {
      await putLexicon(page, 'mine', [['yāna', 'n', 'vehicle']]);
      await putText(page, 'forest', 'phuṇṭakena', { lexicon: 'mine' });
      await putLexicon(page, 'mine', [['phuṇṭaka', 'm', 'a name']]);
      await page.goto(addressOf({ tab: 'shelf', query: 'phuṇṭaka Case=Ins' }));
      await page.getByText('has changed since “forest” was read').waitFor();
      await buttonOf(page, 'Update: forest').click();
      await eventually(() => page.locator('#shelf .fault').count(), 0);
      assert.deepEqual(await hitsOf(page), ['line 1', 'phuṇṭakena']);

      const words = async () => (await (await page.request.get('/v1/texts/forest')).json()).words;
      await openFile(page, 'forest.xml', FOREST);
      await shelve(page);
      await buttonOf(page.locator('#confirm'), 'Cancel').click();
      assert.equal(await words(), 1);
      await buttonOf(page, 'Save').click();
      await buttonOf(page, 'Replace').click();
      await eventually(words, 11);

      await page.getByRole('tab', { name: 'Shelf' }).click();
      await buttonOf(page, 'Delete: forest').click();
      await buttonOf(page, 'Delete').click();
      await page.getByText('No text is saved').waitFor();
    },
    OWN_SERVER,
  );

  it(
    'asks for the token before it saves a text',
    async ({ page }) => {
      await openFile(page, 'forest.xml', FOREST);
      await shelve(page);
      await page.getByLabel('Token').fill('wrong');
      await page.keyboard.press('Enter');
      await page.getByText('did not take that token').waitFor();
      await page.getByLabel('Token').fill('sesame');
      await page.keyboard.press('Enter');
      await page.getByText('Saved “forest”').waitFor();
    },
    { server: { env: { VICCHEDA_TOKEN: 'sesame' } } },
  );

  it(
    'says why a read-only server saves no text',
    async ({ page }) => {
      await openFile(page, 'forest.xml', FOREST);
      await shelve(page);
      await page.getByText(/^The shelf cannot be changed here\..*read-only/).waitFor();
    },
    { server: { args: ['--read-only'] } },
  );
}
