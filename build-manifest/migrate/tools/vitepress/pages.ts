import { objectAt, textAt, textsAt, valueAt } from '../../../../core/build/dialects/values/values.ts';
import { baseOf, nameBelow, upwardFrom } from '../../../../core/foundation/files/names.ts';
import { matchGlob } from '../../../../core/foundation/urls/glob.ts';
import { nameOf } from '../../old-site/names.ts';
import type { OldSite } from '../../old-site/old-site.ts';
import { isCode } from '../../old-site/script.ts';
import type { Settings } from './settings.ts';

const PARAMETER = /(\/?):(\w+)(\(\.\*\)|[*+])?/g;

/** The file of each page, by the name that it has after `rewrites`. */
export function pagesOf(site: OldSite, { file: configFile, config, sourceDir }: Settings): Map<string, string> {
  const ignored = [...textsAt(config, 'srcExclude'), 'public', '**/dist'].map((glob) => nameOf(glob));
  if (isCode(valueAt(config, 'rewrites'))) {
    const message = 'rewrites is code, which is not run, so pages keep the paths of their files';
    site.note({
      code: 'SETTING_IS_CODE',
      message,
      remedy: 'Move the pages with mounts in edgefold.yaml.',
      file: configFile,
    });
  }
  const rules = Object.entries(objectAt(config, 'rewrites')).map(([from, to]) => ruleOf(from, textAt(to) ?? from));
  const pages = new Map<string, string>();
  for (const file of site.filesIn(sourceDir).filter((each) => each.endsWith('.md'))) {
    const name = nameBelow(sourceDir, file);
    if (upwardFrom(name).some((path) => path && ignored.some((glob) => matchGlob(glob, `/${path}`)))) continue;
    if (/\[\w+\]/.test(name)) {
      const remedy = 'Use a collection with `data` and `routePattern`.';
      site.note({
        code: 'PAGE_IS_CODE',
        message: `The pages of ${baseOf(name)} are made by a script, which is not run`,
        remedy,
        file,
      });
    } else pages.set(rules.map((rule) => rule(name)).find(Boolean) ?? name, file);
  }
  return pages;
}

/** `:name` stands for a segment, and `:name*` for any number of them. */
function ruleOf(from: string, to: string): (name: string) => string | undefined {
  const names: string[] = [];
  const source = from.replace(
    new RegExp(`${PARAMETER.source}|[^\\w/]`, 'g'),
    (typed, slash = '', name?: string, repeat?: string) => {
      if (name === undefined) return `\\${typed}`;
      names.push(name);
      return `${slash}(${repeat ? '.+' : '[^/]+'})`;
    },
  );
  const pattern = new RegExp(`^${source}$`);
  return (name) => {
    const values = pattern.exec(name)?.slice(1);
    return (
      values && to.replace(PARAMETER, (_, slash: string, key: string) => slash + (values[names.indexOf(key)] ?? ''))
    );
  };
}

/** Mounts that give the pages their rewritten names: a folder where all its pages move alike, and else each file. */
export function mountsOf(pages: Map<string, string>, sourceDir: string): Record<string, string> {
  const mounts: Record<string, string> = {};
  for (const [name, file] of pages) {
    if (nameOf(sourceDir, name) === file || Object.keys(mounts).some((folder) => file.startsWith(`${folder}/`)))
      continue;
    const placeOf = (folder: string, [eachName, eachFile]: [string, string]) => {
      const rest = eachFile.slice(folder.length);
      return `/${eachName}`.endsWith(rest) ? `/${eachName}`.slice(0, -rest.length) : undefined;
    };
    const folder = upwardFrom(file)
      .slice(1, -1)
      .findLast((each) => {
        const place = placeOf(each, [name, file]);
        return (
          place !== undefined &&
          [...pages].every((page) => !page[1].startsWith(`${each}/`) || placeOf(each, page) === place)
        );
      });
    mounts[folder ?? file] = folder ? placeOf(folder, [name, file])?.slice(1) || '/' : name;
  }
  return mounts;
}
