import { EdgefoldError } from '../../core/foundation/problems/problem.ts';
import { readManifest } from './manifest.ts';

/** Refuses a Node that would otherwise fail somewhere deep inside a dependency. */
export function requireNewNode(running = process.versions.node): void {
  const { engines, devDependencies } = readManifest();
  const needed = engines.node.replace('>=', '');
  if (running.localeCompare(needed, 'en', { numeric: true }) >= 0) return;
  const major = /\d+/.exec(devDependencies.node)?.[0];
  throw new EdgefoldError({
    code: 'NODE_TOO_OLD',
    message: `Edgefold needs Node ${needed} or later, and this is Node ${running}`,
    remedy: `Upgrade Node, or run \`npm install --save-dev node@${major}\` and use \`npx edgefold\`. A site from \`edgefold init\` needs only \`npm install\`.`,
  });
}
