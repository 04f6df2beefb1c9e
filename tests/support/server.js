// Starts and stops the real program as a server, on loopback, with a data folder of its own.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const PROGRAM = resolve(process.env.VICCHEDA_BIN ?? join(ROOT, 'build/viccheda'));

const children = new Set();
const folders = new Set();

process.on('exit', () => {
  for (const child of children) child.kill('SIGKILL');
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
});

/** A new folder, which is removed when the tests end. */
export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'viccheda-'));
  folders.add(folder);
  return folder;
}

/**
 * Polls until `condition` gives a true value, and returns that. The bound only stops a hang.
 * @template T
 * @param {string} what
 * @param {() => T | Promise<T>} condition
 */
export async function until(what, condition) {
  for (let tries = 0; tries < 6000; tries++) {
    const value = await condition();
    if (value) return value;
    await sleep(10);
  }
  throw new Error(`gave up waiting until ${what}`);
}

/**
 * @typedef {object} Server
 * @property {string} url  without a final slash
 * @property {number} port
 * @property {string} data  its folder of lexicons, which outlives it
 * @property {import('node:child_process').ChildProcess} child
 * @property {() => string} log  its standard error so far
 * @property {() => Promise<void>} stop  by SIGTERM; fails unless it then exits with 0
 * @property {() => Promise<void>} kill  by SIGKILL
 */

/**
 * To restart a server, give the `data` and the `port` that it had.
 * `wrapper` is a command that becomes the program, such as prlimit with its options.
 * @param {{args?: string[], env?: Record<string, string>, data?: string, port?: number,
 *   wrapper?: string[]}} [options]
 * @returns {Promise<Server>}
 */
export async function startServer(options = {}) {
  const { args = [], env = {}, data = temporaryFolder(), port = 0, wrapper = [] } = options;
  const command = [...wrapper, PROGRAM, 'serve', '--port', String(port), '--data', data, ...args];
  const child = spawn(command[0], command.slice(1), {
    env: { ...process.env, VICCHEDA_TOKEN: '', ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  children.add(child);
  let log = '';
  let killed = false;
  child.stderr.setEncoding('utf8').on('data', (text) => (log += text));
  const closed = once(child, 'close').finally(() => children.delete(child));

  const [greeting] = await Promise.race([once(child.stdout, 'data'), closed]);
  const match = /^listening on (http:\/\/\S+:(\d+))\n$/.exec(String(greeting));
  if (!match) throw new Error(`the server did not start: ${greeting}\n${log}`);

  return {
    url: match[1],
    port: Number(match[2]),
    data,
    child,
    log: () => log,
    async stop() {
      if (!child.killed) child.kill('SIGTERM');
      const [code, signal] = await closed;
      if (code === 0 || killed) return;
      const complaints = log.replace(/^time=.*\n/gm, '');
      throw new Error(`the server ended with ${signal ?? code}\n${complaints}`);
    },
    async kill() {
      killed = true;
      child.kill('SIGKILL');
      await closed;
    },
  };
}
