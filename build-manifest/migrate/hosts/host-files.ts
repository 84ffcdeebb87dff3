import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { listAt, objectAt, textAt, valueAt } from '../../../core/build/dialects/values/values.ts';
import { baseOf } from '../../../core/foundation/files/names.ts';
import type { Json } from '../../../core/foundation/json/json.ts';
import { EdgefoldError } from '../../../core/foundation/problems/problem.ts';
import type { NewConfig } from '../old-site/migration.ts';
import { nameOf } from '../old-site/names.ts';
import type { OldSite } from '../old-site/old-site.ts';
import type { HostRule } from './host-rule.ts';

type Reader = (site: OldSite, file: string) => HostRule[];

/** In the order in which their rules apply. */
const READERS: Record<string, Reader> = {
  _redirects: plainRules,
  'netlify.toml': netlifyRules,
  'vercel.json': vercelRules,
  _headers: () => [],
};
const ABOVE = ['..', '../..', '../../..'];

/** The hosts' files in the site's folder, its folders of content and of static files, and the top of its repository. */
export function hostFiles(site: OldSite, { dirs }: NewConfig): string[] {
  const has = (folder: string, name: string) => existsSync(join(site.dir, folder, name));
  // A download of a repository has no `.git`.
  const top = ['.git', 'LICENSE', 'LICENSE.md', 'package.json']
    .map((sign) => (sign === '.git' ? ['', ...ABOVE] : ABOVE).find((folder) => has(folder, sign)))
    .find((folder) => folder !== undefined);
  const folders = [dirs?.public ?? '', dirs?.content ?? '', '', top ?? ''];
  const files = Object.keys(READERS).flatMap((name) => folders.map((folder) => nameOf(folder, name)));
  return [...new Set(files)].filter((file) => site.hasFile(file));
}

export function rulesIn(site: OldSite, file: string): HostRule[] {
  const note = (message: string, remedy: string, line?: number) =>
    site.note({ code: 'SETTING_DROPPED', message, remedy, file, line });
  try {
    if (file.endsWith('_headers') || (!file.endsWith('_redirects') && listAt(site.data(file), 'headers').length > 0))
      note('The host’s headers are not carried over', 'Add those that the site needs to headers in edgefold.yaml.');
    return READERS[baseOf(file)]?.(site, file) ?? [];
  } catch (error) {
    if (!(error instanceof EdgefoldError)) throw error;
    const [{ message, line }] = error.problems;
    note(`Its redirects are not carried over: ${message}`, 'Correct the file and migrate again.', line);
    return [];
  }
}

/** A line has the old path, any parameters of the query, the new path, and then a status and conditions if it needs them. */
function plainRules(site: OldSite, file: string): HostRule[] {
  return site
    .text(file)
    .split('\n')
    .flatMap((text, index) => {
      const [from, ...rest] = text
        .replace(/(^|\s)#.*/, '')
        .trim()
        .split(/\s+/);
      if (!from || from === '---') return [];
      const at = rest.findIndex((word) => !/^[\w-]+=/.test(word));
      const [to = '', ...after] = rest.slice(Math.max(at, 0));
      const [, status = '301', force] = /^(\d{3})(!?)$/.exec(after[0] ?? '') ?? [];
      const isConditional = at > 0 || after.some((word) => word.includes('='));
      return {
        file,
        line: index + 1,
        from,
        to,
        status: Number(status),
        isForced: force === '!',
        isConditional,
        syntax: 'netlify',
      };
    });
}

function netlifyRules(site: OldSite, file: string): HostRule[] {
  const data = site.data(file);
  const base = textAt(data, 'build', 'base');
  // In a repository with several sites, the file at the top may be another one's.
  if (base && !`${site.dir}/`.startsWith(join(site.dir, file, '..', base, '/'))) return [];
  return listAt(data, 'redirects').map((rule) => ({
    file,
    from: textAt(rule, 'from') ?? '',
    to: textAt(rule, 'to') ?? '',
    status: Number(textAt(rule, 'status') ?? 301),
    isForced: valueAt(rule, 'force') === true,
    isConditional: ['query', 'conditions'].some((key) => Object.keys(objectAt(rule, key)).length > 0),
    syntax: 'netlify',
  }));
}

function vercelRules(site: OldSite, file: string): HostRule[] {
  const data = site.data(file);
  const ruleOf = (rule: Json, status: number): HostRule => ({
    file,
    from: textAt(rule, 'source') ?? textAt(rule, 'src') ?? '',
    to: textAt(rule, 'destination') ?? textAt(rule, 'headers', 'Location') ?? textAt(rule, 'dest') ?? '',
    status: Number(textAt(rule, 'statusCode') ?? textAt(rule, 'status') ?? status),
    isForced: true,
    isConditional: ['has', 'missing'].some((key) => listAt(rule, key).length > 0),
    syntax: 'vercel',
  });
  return [
    ...listAt(data, 'redirects').map((rule) => ruleOf(rule, valueAt(rule, 'permanent') === false ? 307 : 308)),
    ...[...listAt(data, 'rewrites'), ...listAt(data, 'routes')].map((rule) => ruleOf(rule, 200)).filter(({ to }) => to),
  ];
}
