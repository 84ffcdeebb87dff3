import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { publish } from '../../build-manifest/index.ts';
import { pull } from '../../build-manifest/pull/pull.ts';
import { sync } from '../../build-manifest/sync/sync.ts';
import { startEdgefold } from './cli.ts';
import { apiOf } from './editable-site.ts';
import { siteFolder, writeFiles } from './files.ts';
import { ownPlatform, TOKEN } from './platform.ts';

// The machine's own settings, such as signing or line ends, must not reach these repositories.
process.env.GIT_CONFIG_GLOBAL = join(siteFolder({ config: '' }), 'config');
process.env.GIT_CONFIG_NOSYSTEM = '1';

export function git(dir, ...args) {
  const settings = ['-c', 'user.name=Developer', '-c', 'user.email=developer@example.com'];
  return execFileSync('git', [...settings, ...args], { cwd: dir, encoding: 'utf8', stdio: 'pipe' }).trim();
}

/** A folder with a site's files, and the commands that a developer runs in it. */
export function checkoutAt(dir, site) {
  const target = () => ({ dir, to: site.url, token: TOKEN });
  const start = (...args) => startEdgefold([...args, dir, '--to', site.url], { env: { EDGEFOLD_TOKEN: TOKEN } });
  return {
    dir,
    git: (...args) => git(dir, ...args),
    read: (file) => (existsSync(join(dir, file)) ? readFileSync(join(dir, file), 'utf8') : undefined),
    write: (files) => writeFiles(dir, files),
    commit(files = {}) {
      writeFiles(dir, files);
      git(dir, 'add', '-A');
      git(dir, 'commit', '-q', '--allow-empty', '-m', 'A change');
    },
    pull: (resolved) => pull({ ...target(), resolved }),
    publish: (options) => publish({ ...target(), ...options }),
    sync: (options) => sync({ ...target(), ...options }),
    start,
    run: (...args) => start(...args).done,
  };
}

/** A live site, and a bare repository that holds the files it was published from. */
export async function team(files, options) {
  const site = await ownPlatform(options);
  const remote = siteFolder();
  git(remote, 'init', '-q', '--bare', '--initial-branch=main');
  const clone = (...flags) => {
    const dir = siteFolder();
    git(dir, 'clone', '-q', ...flags, pathToFileURL(remote).href, '.');
    return checkoutAt(dir, site);
  };
  const first = clone();
  first.git('checkout', '-q', '-B', 'main');
  first.commit(files);
  first.git('push', '-q', '-u', 'origin', 'main');
  await first.publish();
  return {
    site,
    api: apiOf(site),
    remote,
    first,
    clone,
    /** The files of a checkout, with no git. */
    copyOf({ dir: from }) {
      const dir = siteFolder();
      cpSync(from, dir, { recursive: true, filter: (path) => !/[\\/]\.(git|edgefold)$/.test(path) });
      return checkoutAt(dir, site);
    },
  };
}

export const codesOf = ({ notices }) => notices.map(({ code, file }) => (file ? `${code} ${file}` : code));
