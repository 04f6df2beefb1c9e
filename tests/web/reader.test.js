// Runs the reader's tests, one after another, in one browser and against the real server.
import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { startServer } from '../support/server.js';
import access from './access.js';
import { launch, newPage } from './browser.js';
import choosing from './choosing.js';
import dictionaries from './dictionaries.js';
import lexicon from './lexicon.js';
import reading from './reading.js';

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
      await body({ page, server, restart });
      assert.deepEqual(faults.splice(0), []);
    });
  }

  const groups = { reading, choosing, lexicon, dictionaries, access };
  for (const [name, define] of Object.entries(groups)) {
    describe(name, () => define(test));
  }
});
