// What the page says when something goes wrong, and that it stops saying so.
import assert from 'node:assert/strict';
import { addressOf, buttonOf, eventually, fileOf, formsOf, read } from './browser.js';

const LIST = fileOf('one.csv', 'lemma,grammar\nyāna,n\n');

export default function define(it) {
  it(
    'does not say that nothing changed when only the answer was lost',
    async ({ page }) => {
      await page.goto(addressOf({ tab: 'lexicon' }));
      const losses = {
        yāna: (route) => route.abort(),
        vāhana: (route) => route.fulfill({ status: 504, body: 'Gateway Timeout' }),
      };
      for (const [lemma, lose] of Object.entries(losses)) {
        await page.route('**/v1/lexicons/mine{,?*,/entries}', async (route) => {
          if (route.request().method() === 'GET') return route.continue();
          await route.fetch();
          await lose(route);
        });
        const list = fileOf('one.csv', `lemma,grammar\n${lemma},n\n`);
        await page.locator('#own-file').setInputFiles(list);
        await page.getByRole('rowheader', { name: lemma }).waitFor();
        assert.match(await page.locator('#own-report').textContent(), /may or may not have been/);
        await page.unrouteAll();
      }
    },
    { server: {} },
  );

  it(
    'says when the server hangs, until it answers or the user stops waiting',
    async ({ page, server }) => {
      const waiting = page.getByText('The server has not answered yet');
      const field = page.getByLabel('Sanskrit text');
      await page.clock.install();
      await read(page, 'devaḥ');
      /** Types while the server is stopped, and lets the page's clock run on. */
      async function typeIntoTheVoid(text) {
        server.child.kill('SIGSTOP');
        await Promise.all([page.waitForRequest('**/v1/segment'), field.fill(text)]);
        await page.clock.fastForward(10_000);
        await waiting.waitFor();
      }
      try {
        await typeIntoTheVoid('gacchati');
        server.child.kill('SIGCONT');
        await eventually(() => formsOf(page), ['gacchati']);
        await waiting.waitFor({ state: 'detached' });

        await typeIntoTheVoid('vadati');
        await buttonOf(page, 'Stop waiting').click();
        await page.getByText('The server did not answer. What you typed is kept.').waitFor();
        server.child.kill('SIGCONT');
        await buttonOf(page, 'Try again').click();
        await eventually(() => formsOf(page), ['vadati']);
      } finally {
        await server.kill();
      }
    },
    { server: {} },
  );

  it(
    'takes a notice away when its cause is gone',
    async ({ page }) => {
      const alert = page.locator('#alert');
      const gone = (box) => eventually(() => box.textContent(), '');
      await read(page, 'devaḥ', { lexicon: 'theirs' });
      await alert.getByText('no lexicon “theirs”').waitFor();
      await page.getByLabel('Sanskrit text').fill('gacchati');
      await gone(alert);

      await page.locator('#file').setInputFiles(fileOf('old.txt', [0xe2]));
      await alert.getByText('is not text').waitFor();
      await page.locator('#file').setInputFiles(fileOf('same.txt', 'gacchati'));
      await gone(alert);

      await page.route('**/v1/segment', (route) => route.abort(), { times: 1 });
      await buttonOf(page, 'Download').click();
      await alert.getByText('cannot be reached').waitFor();
      await buttonOf(page, 'Download').click();
      await gone(alert);

      await page.getByRole('tab', { name: 'My words' }).click();
      await page.locator('#own-file').setInputFiles(LIST);
      await page.locator('.entries').waitFor();
      await page.route('**/entries?*', (route) => route.abort());
      await page.route('**/corrections?*', (route) => route.abort());
      await page.getByLabel('Search').fill('y');
      await alert.getByText('cannot be reached').waitFor();
      await page.unrouteAll();
      await page.getByLabel('Search').fill('yā');
      await gone(alert);
      await page.getByText('Added 1 word').waitFor();
      await page.getByLabel('Name of the lexicon').fill('other');
      await gone(page.locator('#own-report'));
    },
    { server: {} },
  );
}
