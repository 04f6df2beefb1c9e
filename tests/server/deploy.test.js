import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { NGINX, startNginx } from '../support/nginx.js';
import { PROGRAM, ROOT, temporaryFolder, until } from '../support/server.js';
import { TSV, VERSE, call, get, metric, ok, post, refused, serve } from './client.js';

const needsNginx = { skip: !NGINX && 'nginx is not installed' };
const ANSWERED = 'requests_total{method="POST",route="/v1/segment",status="200"}';

async function behindNginx(t, ...args) {
  const data = temporaryFolder();
  const replicas = [await serve(t, { args, data }), await serve(t, { args, data })];
  const nginx = await startNginx(replicas);
  t.after(() => nginx.stop());
  return { nginx, replicas };
}

test(
  'stopping or killing one of two replicas under load fails no request',
  needsNginx,
  async (t) => {
    const { nginx, replicas } = await behindNginx(t, '--read-only');
    const [first, second] = replicas;
    const expected = await ok(post(first, '/v1/segment', { text: VERSE }));
    const busy = (server) =>
      until('it has work', async () => (await metric(server, ANSWERED)) > 50);
    let running = true;

    async function load() {
      while (running)
        assert.deepEqual(await ok(post(nginx, '/v1/segment', { text: VERSE })), expected);
    }
    async function disturb() {
      await Promise.all(replicas.map(busy));
      await first.stop();
      const again = await serve(t, { args: ['--read-only'], data: first.data, port: first.port });
      await busy(again);
      await second.kill();
      const before = await metric(again, ANSWERED);
      await until(
        'the other has taken over',
        async () => (await metric(again, ANSWERED)) > before + 50,
      );
      return again;
    }
    const clients = Array.from({ length: 8 }, load);
    const [last] = await Promise.all([disturb().finally(() => (running = false)), ...clients]);
    await last.stop();
    await refused(get(nginx, '/healthz'), 503, /no replica/);
  },
);

test('nginx lets no client write, logs no text, and refuses in JSON', needsNginx, async (t) => {
  const { nginx, replicas } = await behindNginx(t);
  const headers = { host: `127.0.0.1:${replicas[0].port}` };
  const list = { body: 'lemma\tgrammar\nḍiṇṭha\tm\n', type: TSV, headers };
  await refused(call(nginx, 'PUT', '/v1/lexicons/a', list), 403, /VICCHEDA_TOKEN/);
  await ok(get(nginx, '/v1/segment', { text: 'guhyam'.padEnd(30000) }));
  await refused(post(nginx, '/v1/segment', { text: ' '.repeat(5 << 20) }), 413, /--max-text/);
  const declared = { type: 'text/plain', headers: { 'content-length': 14 << 20 } };
  await refused(call(nginx, 'POST', '/v1/segment', declared), 413, /13 MiB/);
  assert.match(nginx.log(), /GET \/v1\/segment 200/);
  assert.doesNotMatch(nginx.log(), /guhyam/);
});

test('beside a default site, nginx passes long queries and a user’s words', needsNginx, async (t) => {
  const replica = await serve(t);
  const list = { body: 'lemma\tgrammar\nḍiṇṭha\tm\n', type: TSV };
  await ok(call(replica, 'PUT', '/v1/lexicons/a', list), 201);
  const nginx = await startNginx([replica, replica], { defaultSite: true });
  t.after(() => nginx.stop());
  const headers = { host: 'viccheda.example.org' };
  const query = { text: 'ḍiṇṭhaḥ'.padEnd(30000), lexicon: 'a' };
  const { lines } = await ok(call(nginx, 'GET', '/v1/segment', { headers, query }));
  assert.equal(lines[0].solutions[0].segments[0].analyses[0].lemma, 'ḍiṇṭha');
  assert.equal((await ok(call(nginx, 'GET', '/v1/lexicons/a/entries', { headers }))).total, 1);
});

const skip = spawnSync('systemd-analyze', ['--version']).error && 'systemd is not installed';

test('systemd finds no fault in the unit', { skip }, () => {
  const path = join(temporaryFolder(), 'viccheda@8108.service');
  const unit = readFileSync(join(ROOT, 'deploy/viccheda@.service'), 'utf8');
  writeFileSync(path, unit.replace('/usr/local/bin/viccheda', PROGRAM));
  const { status, stderr } = spawnSync('systemd-analyze', ['verify', path], { encoding: 'utf8' });
  assert.equal(status, 0, stderr);
  assert.doesNotMatch(stderr, /viccheda@/);
});
