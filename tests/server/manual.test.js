// Runs each example in docs/http.md that is followed by its output, in order, against one server.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { PROGRAM, ROOT } from '../support/server.js';
import { serve } from './client.js';

const manual = readFileSync(join(ROOT, 'docs/http.md'), 'utf8');
const RUNNERS = {
  sh: ['bash', '-e'],
  python: ['python3', '-'],
  js: [process.execPath, '--input-type=module'],
};

/** A revision is drawn at random. */
const maskRevisions = (text) => text.replace(/(?<="revision":")[0-9a-f]{16}/g, 'REVISION');

test('the manual’s examples print what it shows', async (t) => {
  const server = await serve(t);
  const examples = [...manual.matchAll(/^```(\w+)\n([^`]*)```\n\n```text\n([^`]*)```$/gm)];
  assert.deepEqual(
    new Set(examples.map(([, language]) => language)),
    new Set(Object.keys(RUNNERS)),
  );
  for (const [, language, code, expected] of examples) {
    const [program, ...args] = RUNNERS[language];
    const input = code.replaceAll('http://127.0.0.1:8108', server.url);
    const env = { ...process.env, no_proxy: '*', PYTHONUTF8: '1' };
    const output = execFileSync(program, args, { input, env, encoding: 'utf8' });
    assert.equal(maskRevisions(output), maskRevisions(expected), code);
  }
});

test('the manual has every flag', () => {
  const help = execFileSync(PROGRAM, ['serve', '--help'], { encoding: 'utf8' });
  for (const flag of help.match(/--[\w-]+/g)) assert.ok(manual.includes(`\`${flag}`), flag);
});
