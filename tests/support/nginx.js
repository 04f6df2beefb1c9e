// Runs nginx with deploy/nginx.conf, changed only in its addresses and the places of its files.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, temporaryFolder, until } from './server.js';

/** Its path, or undefined if it is not installed. */
export const NGINX = ['nginx', '/usr/sbin/nginx'].find((name) => !spawnSync(name, ['-v']).error);

/**
 * With `defaultSite`, another site is the default server, as on Debian. Ours is then reached only
 * by its name, viccheda.example.org.
 * @param {{port: number}[]} replicas  two of them
 */
export async function startNginx(replicas, { defaultSite = false } = {}) {
  const folder = temporaryFolder();
  chmodSync(folder, 0o755); // if root starts nginx, its workers run as another user
  const socketPath = join(folder, 'nginx.socket');
  const site = readFileSync(join(ROOT, 'deploy/nginx.conf'), 'utf8')
    .replace(/:810([89]) /g, (_, digit) => `:${replicas[digit - 8].port} `)
    .replace('listen 80;', `listen unix:${socketPath};`)
    .replace('/var/log/nginx', folder);
  const places = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi']
    .map((kind) => `${kind}_temp_path ${folder}/${kind};`)
    .join('\n');
  const other = `server { listen unix:${socketPath} default_server; server_name _; return 404; }`;
  const http = `access_log off; ${places} ${site} ${defaultSite ? other : ''}`;
  const main = `daemon off; pid ${folder}/pid; events {} http { ${http} }`;
  writeFileSync(join(folder, 'nginx.conf'), main);

  const errors = join(folder, 'error.log');
  const child = spawn(NGINX, ['-p', folder, '-c', 'nginx.conf', '-e', errors], {
    stdio: 'inherit',
  });
  const exited = once(child, 'exit');
  process.on('exit', () => child.kill('SIGTERM'));
  await until('nginx listens', () => child.exitCode !== null || existsSync(join(folder, 'pid')));
  if (child.exitCode !== null) throw new Error(`nginx did not start: ${readFileSync(errors)}`);
  return {
    socketPath,
    log: () => readFileSync(join(folder, 'viccheda.log'), 'utf8'),
    async stop() {
      child.kill('SIGTERM');
      await exited;
    },
  };
}
