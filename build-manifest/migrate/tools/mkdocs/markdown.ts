import { textAt, textsAt } from '../../../../core/build/dialects/values/values.ts';
import type { NewConfig } from '../../old-site/migration.ts';
import { nameOf } from '../../old-site/names.ts';
import type { Settings } from './settings.ts';

export function markdownOptions({ site, docs, extensions, plugins }: Settings): NewConfig['markdown'] {
  const snippets = extensions.get('pymdownx.snippets');
  const folderOf = (typed: string) => {
    const name = nameOf(typed.replace('$config_dir', '.').replace('$docs_dir', docs));
    // A base path may be one file.
    return name && site.hasFile(name) ? nameOf(name, '..') : name;
  };
  const basesOf = (name: string) => {
    const typed = textsAt(extensions.get(name), 'base_path');
    return extensions.has(name) ? (typed.length > 0 ? typed.map(folderOf) : ['']) : [];
  };
  const macros = plugins.has('macros') ? [folderOf(textAt(plugins.get('macros'), 'include_dir') || docs)] : [];
  const dirs = [
    ...new Set([
      ...['pymdownx.snippets', 'mdx_include', 'markdown_include.include'].flatMap(basesOf),
      ...macros,
      ...(plugins.has('include-markdown') ? [docs] : []),
    ]),
  ];
  const append = textsAt(snippets, 'auto_append').flatMap(
    (name) => site.firstFile(...dirs.map((dir) => nameOf(dir, name))) ?? [],
  );
  const has = (...names: string[]) => names.some((name) => extensions.has(name)) || undefined;
  return {
    dialects: ['mkdocs'],
    includeDirs: dirs.some(Boolean) ? dirs.map((dir) => dir || '.') : undefined,
    append,
    math: has('pymdownx.arithmatex', 'mdx_math'),
    breaks: has('nl2br'),
    typographer: has('smarty'),
  };
}
