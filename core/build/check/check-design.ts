import { Cascade, type DesignRow } from '../../foundation/cascade/cascade.ts';
import { Design } from '../../foundation/cascade/design.ts';
import { subjectOfFile } from '../../foundation/cascade/subject.ts';
import type { Config } from '../../foundation/config/config.ts';
import { locateFile } from '../../foundation/files/location.ts';
import { partialsOf } from '../../foundation/liquid/engine.ts';
import type { Problem } from '../../foundation/problems/problem.ts';
import type { Root } from '../../foundation/release/release.ts';
import type { SourceRow } from '../../foundation/release/rows.ts';
import type { Nodes } from '../../foundation/tree/nodes.ts';
import type { Renderer } from '../../serve/render/renderer.ts';
import { checkDraftIndexes } from './check-draft-indexes.ts';
import { checkEscapedSettings, checkLayout, checkSass, checkTags } from './check-layouts.ts';
import { checkNav } from './check-nav.ts';
import { checkUses } from './check-uses.ts';

/**
 * Finds missing and endlessly recursive partials and layouts, and whatever pages and `nav` refer to that does not exist.
 * For a save, `before` is the release that it changes.
 */
export async function checkDesign(
  root: Root,
  sources: Map<string, SourceRow>,
  renderer: Renderer,
  nodes: Nodes,
  before?: Root,
): Promise<{ errors: Problem[]; warnings: Problem[] }> {
  const design = await Design.of(root, nodes);
  const cascadeOf = (name: string) => new Cascade(subjectOfFile(name, root.config.locales), (key) => design.get(key));
  const errors = new Map<string, Problem>();
  const cascadeOfFile = (file: string) =>
    cascadeOf(locateFile(file, root.config.dirs, root.config.collections)?.name ?? file);
  const uses = await checkUses(root, sources, cascadeOfFile, nodes);
  const warnings = [
    ...missingTemplates(sources, root.config, cascadeOfFile),
    ...uses.warnings,
    ...(await checkDraftIndexes(root, sources, nodes)),
    ...checkSass(design.files, [...sources.keys()]),
  ];
  const partialsUsedBy = (row: DesignRow) => {
    const template = renderer.templateOf(row);
    return template ? partialsOf(template) : [];
  };
  for (const start of design.files) {
    // The partial that a name refers to depends on the page, so a page in the template's own folder is assumed.
    const cascade = cascadeOf(start.value.name.replace(/(^|\/)_[^/]*\/.*$/s, '$1page.md'));
    const layout = checkLayout(start, cascade, root.config);
    for (const error of layout.errors) errors.set(`${start.key} layout`, error);
    warnings.push(...layout.warnings, ...checkTags(start, design.files, cascade, root.config));
    warnings.push(...checkEscapedSettings(start, root.config));
    const alwaysRenderedBy = (row: DesignRow) =>
      partialsUsedBy(row).flatMap(({ name, conditional }) => (conditional ? [] : (cascade.partial(name) ?? [])));
    for (const { name, conditional, line, column } of partialsUsedBy(start)) {
      const position = { file: start.key, line, column };
      const partial = cascade.partial(name);
      const cycle = partial && !conditional ? pathBackTo(start, partial, alwaysRenderedBy, new Set()) : undefined;
      if (!partial) {
        const problem = {
          code: 'PARTIAL_MISSING',
          message: `There is no partial named "${name}"`,
          remedy: `Add ${root.config.dirs.templates}/${/\.\w+$/.test(name) ? `_includes/${name}` : `_partials/${name}.liquid`}.`,
          ...position,
        };
        if (conditional) warnings.push(problem);
        else errors.set(`${start.key} ${name}`, problem);
      } else if (cycle) {
        const chain = [start, ...cycle].map((row) => row.value.name).join(' → ');
        const key = cycle
          .map((row) => row.key)
          .sort()
          .join();
        if (!errors.has(key))
          errors.set(key, {
            code: 'PARTIAL_CYCLE',
            message: `These partials render each other without end: ${chain}`,
            remedy: 'Remove one step, or put it under a condition.',
            ...position,
          });
      }
    }
  }
  return { errors: [...errors.values(), ...uses.errors, ...(await checkNav(root, nodes, before))], warnings };
}

/** The partials that every render of `from` passes through to reach `start`, ending with `start`. */
function pathBackTo(
  start: DesignRow,
  from: DesignRow,
  alwaysRenderedBy: (row: DesignRow) => DesignRow[],
  seen: Set<DesignRow>,
): DesignRow[] | undefined {
  if (from === start) return [start];
  if (seen.has(from)) return undefined;
  seen.add(from);
  for (const next of alwaysRenderedBy(from)) {
    const rest = pathBackTo(start, next, alwaysRenderedBy, seen);
    if (rest) return [from, ...rest];
  }
  return undefined;
}

/** Gives one warning for each missing template, however many pages name it. */
function missingTemplates(
  sources: Map<string, SourceRow>,
  config: Config,
  cascadeOf: (file: string) => Cascade,
): Problem[] {
  const uses = [...sources].flatMap(([file, { templates = [] }]) =>
    templates.filter(({ name }) => !cascadeOf(file).named(name)).map((use) => ({ ...use, file })),
  );
  return [...Map.groupBy(uses, (use) => use.name)].map(([name, [first, ...others]]) => ({
    code: 'TEMPLATE_MISSING',
    message: `There is no template named "${name}", so the usual one is used${others.length > 0 ? ` here and on ${others.length} more` : ''}`,
    remedy: `Add ${config.dirs.templates}/${name.replace(/\.(liquid|njk|html)$/, '')}.liquid, or take the name out.`,
    file: first?.file,
    line: first?.line,
  }));
}
