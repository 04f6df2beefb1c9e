// Runs the reader's tests, one after another, in one browser and against the real server.
import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { startServer } from '../support/server.js';
import access from './access.js';
import { launch, newPage } from './browser.js';
import choosing from './choosing.js';
import correcting from './correcting.js';
import dictionaries from './dictionaries.js';
import editions from './editions.js';
import keys from './keys.js';
import lexicon from './lexicon.js';
import myWords from './my-words.js';
import notices from './notices.js';
import paradigms from './paradigms.js';
import reading from './reading.js';
import saving from './saving.js';
import shelf from './shelf.js';

describe('the reader', () => {
  let browser, sharedServer, sharedPage;

  before(async () => {
    [browser, sharedServer] = await Promise.all([launch(), startServer()]);
    sharedPage = await newPage(browser, sharedServer);
  });
  after(() => Promise.all([browser?.close(), sharedServer?.stop()]));

  /**
   * A new page is slow to make, so a test gets its own only if it gives options: `page` for the
   * browser, or `server` for a server of its own.
   */
  function test(title, body, options) {
    it(title, async (t) => {
      const servers = options?.server ? [await startServer(options.server)] : [];
      const server = servers[0] ?? sharedServer;
      const { page, faults } = options ? await newPage(browser, server, options.page) : sharedPage;
      t.after(async () => {
        await (options ? page.context().close() : page.evaluate(() => localStorage.clear()));
        for (const own of servers) await own.stop();
      });
      const restart = async () =>
        servers.push(await startServer({ data: server.data, port: server.port }));
      const others = [];
      t.after(() => Promise.all(others.map((other) => other.page.context().close())));
      /** A page that shares no storage with the first. */
      const newBrowser = async () => {
        others.push(await newPage(browser, server));
        return others.at(-1).page;
      };
      await body({ page, server, restart, newBrowser });
      assert.deepEqual([...faults.splice(0), ...others.flatMap((other) => other.faults)], []);
    });
  }

  const groups = {
    reading,
    paradigms,
    choosing,
    correcting,
    saving,
    keys,
    lexicon,
    'my words': myWords,
    dictionaries,
    editions,
    shelf,
    notices,
    access,
  };
  for (const [name, define] of Object.entries(groups)) {
    describe(name, () => define(test));
  }
});
