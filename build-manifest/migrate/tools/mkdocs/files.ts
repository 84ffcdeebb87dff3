import ignore from 'ignore';
import { textAt, textsAt } from '../../../../core/build/dialects/values/values.ts';
import { isWithin, nameBelow } from '../../../../core/foundation/files/names.ts';
import { globOf } from '../../old-site/globs.ts';
import type { NewConfig } from '../../old-site/migration.ts';
import { nameOf, underscoredPaths } from '../../old-site/names.ts';
import type { Settings } from './settings.ts';

export const MARKDOWN = /\.(?:md|markdown|mdown|mkdn|mkd)$/;
const PICTURE = /\.(?:png|jpe?g|gif|svg|webp|avif|ico)$/i;

export interface Files {
  /** What MkDocs published, relative to the folder of pages. */
  names: string[];
  config: Pick<NewConfig, 'includeOnly' | 'mounts'>;
  /** The theme's pictures, by the names under which they were served. */
  ofTheme: string[];
}

export function readFiles(settings: Settings, isUnbuilt: (name: string) => boolean): Files {
  const { site, docs, values, plugins } = settings;
  const all = site.filesIn(docs).map((file) => nameBelow(docs, file));
  const typed = ['exclude_docs', 'draft_docs'].map((key) => textsAt(values, key).join('\n'));
  const globs = textsAt(plugins.get('exclude'), 'glob').map((glob) =>
    glob.startsWith('*') ? glob : `/${glob.replace(/\/\*+$/, '/')}`,
  );
  const lists = [`/templates/\n${typed[0]}`, typed[1] ?? '', globs.join('\n')].map(linesOf);
  const rules = lists.map((lines) => ignore({ ignorecase: false }).add(lines));
  const expressions = textsAt(plugins.get('exclude'), 'regex').flatMap((source) => expressionOf(source, settings));

  const custom = textAt(values, 'theme', 'custom_dir');
  const theme = custom === undefined ? undefined : nameOf(custom);
  const hooks = textsAt(values, 'hooks').map((file) => nameOf(file));
  const isSource = (file: string) =>
    hooks.includes(file) ||
    (theme !== undefined && theme !== docs && isWithin(file, theme) && /\.(html|py|jinja2?)$/.test(file));
  const isHidden = (name: string) =>
    rules.some((rule) => rule.ignores(name)) ||
    expressions.some((expression) => expression.test(name)) ||
    isUnbuilt(name) ||
    isSource(nameOf(docs, name));
  const hidden = new Set(all.filter(isHidden));
  const names = all.filter((name) => !hidden.has(name));

  // A pattern also holds for files that are added later. What Edgefold's globs cannot say is listed file by file.
  const plain = lists
    .flatMap((lines) => (lines.some((line) => line.startsWith('!')) ? [] : lines))
    .filter((line) => !/[?[\\{]/.test(line) && (line !== '/templates/' || site.hasFolder(nameOf(docs, 'templates'))));
  const byPlain = ignore({ ignorecase: false }).add(plain);
  const includeOnly = [
    ...plain.map((line) => `/${nameOf(docs, /\/./.test(line) ? line : `**/${line}`)}`),
    ...[...hidden].filter((name) => !byPlain.ignores(name)).map((name) => globOf(nameOf(docs, name))),
  ];

  const ofTheme = (theme && !isWithin(docs, theme) ? site.filesIn(theme) : [])
    .map((file) => nameBelow(theme ?? '', file))
    .filter((name) => PICTURE.test(name) && !all.includes(name) && !isWithin(theme ?? '', docs));
  return {
    names,
    ofTheme,
    config: {
      includeOnly,
      mounts: Object.fromEntries([
        // MkDocs serves files and folders whose names start with `_`. Edgefold does only if they are mounted.
        ...names.flatMap(underscoredPaths).map((name) => [nameOf(docs, name), name]),
        ...ofTheme.map((name) => [nameOf(theme ?? '', name), name]),
      ]),
    },
  };
}

function linesOf(patterns: string): string[] {
  return patterns
    .split('\n')
    .map((line) => line.replace(/(^|\s)#.*/, '').trim())
    .filter(Boolean);
}

function expressionOf(source: string, { site, file }: Settings): RegExp[] {
  try {
    return [new RegExp(`^(?:${source})`)];
  } catch {
    const message = `The expression ${source} of the exclude plugin cannot be read, so its files are published`;
    site.note({ code: 'SETTING_DROPPED', message, remedy: 'List them under exclude in edgefold.yaml.', file });
    return [];
  }
}
