import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { stringify } from 'yaml';
import { readableName } from '../../core/foundation/files/names.ts';
import { readManifest } from '../package/manifest.ts';
import { PACKAGE_ROOT } from '../package/root.ts';
import { WORKFLOW } from './workflow.ts';

/** Wrangler names the R2 bucket after the Worker and its binding, and a bucket's name has 63 characters at most. */
const MAX_NAME_LENGTH = 50;
const CHECKOUT_SOURCES = ['core', 'worker'];

const WORKER = `import { createWorker } from 'edgefold/worker';
export { SearchIndex, SiteState } from 'edgefold/worker';
export default createWorker();
`;

/** Not copied from the checkout, since npm leaves .gitignore out of a package. */
const IGNORED = `node_modules/
.edgefold/
.wrangler/
.dev.vars
*.live.orig
`;

const ATTRIBUTES = `# When two branches have pulled edits from the live site, the record of both is right.
.edgefold-pulled merge=union
`;

interface NewSite {
  folder: string;
  name: string;
  from: string;
}

/** The files of a new site other than its content, by name. */
export function projectFiles(site: NewSite): Record<string, string> {
  return {
    'edgefold.yaml': config(site),
    'worker.ts': WORKER,
    'wrangler.toml': wranglerConfig(site),
    'package.json': manifest(site),
    '.gitignore': IGNORED,
    '.gitattributes': ATTRIBUTES,
    '.github/workflows/edgefold.yml': WORKFLOW,
  };
}

/** A Worker's name is a label of its workers.dev address. */
export function workerName(folder: string): string {
  const plain = folder.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
  const words = plain.match(/[a-z0-9]+/g) ?? ['site'];
  return words.join('-').slice(0, MAX_NAME_LENGTH).replace(/-$/, '');
}

function config({ folder }: NewSite): string {
  const title = stringify(readableName(folder), { lineWidth: 0 }).trim();
  const starter = readPackageFile('edgefold.yaml')
    .replace(/^# yaml-language-server:.*\n/, '')
    .replace(/^( {2}title:) .*/m, (_, key: string) => `${key} ${title}`);
  return `# yaml-language-server: $schema=./node_modules/edgefold/edgefold.schema.json\n${starter}`;
}

function wranglerConfig({ name }: NewSite): string {
  return readPackageFile('wrangler.toml')
    .replace(/^name = .*/m, `name = "${name}"`)
    .replace(/^main = .*/m, 'main = "worker.ts"')
    .replace(/^watch_dir = (.*)/m, (_, list: string) => {
      const watched = (JSON.parse(list) as string[]).filter((path) => !CHECKOUT_SOURCES.includes(path));
      return `watch_dir = [${[...watched, 'worker.ts'].map((path) => `"${path}"`).join(', ')}]`;
    });
}

function manifest({ name, from }: NewSite): string {
  const { dependencies, devDependencies, allowScripts } = readManifest();
  const commands = ['dev', 'preview', 'build', 'check', 'deploy'];
  const site = {
    name,
    private: true,
    type: 'module',
    scripts: { ...Object.fromEntries(commands.map((each) => [each, `edgefold ${each}`])), edgefold: 'edgefold' },
    // Node is always a dependency, whatever version ran `init`, because CI and colleagues may have an older one.
    devDependencies: { edgefold: from, node: devDependencies.node, wrangler: dependencies.wrangler },
    allowScripts,
  };
  return `${JSON.stringify(site, undefined, 2)}\n`;
}

function readPackageFile(name: string): string {
  return readFileSync(join(PACKAGE_ROOT, name), 'utf8').replaceAll('\r\n', '\n');
}
