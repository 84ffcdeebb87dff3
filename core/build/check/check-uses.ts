import type { Cascade } from '../../foundation/cascade/cascade.ts';
import type { Problem } from '../../foundation/problems/problem.ts';
import { suggest } from '../../foundation/problems/suggest.ts';
import { lists } from '../../foundation/release/lists.ts';
import { type Root, tableOf } from '../../foundation/release/release.ts';
import type { SourceRow, Use } from '../../foundation/release/rows.ts';
import type { Nodes } from '../../foundation/tree/nodes.ts';
import { groupOf, groupRange } from '../../foundation/tree/table.ts';

const MAX_SUGGESTED = 20;

type UseInFile = Use & { file: string };

/** Checks that all that pages refer to exists. Unchanged pages count too, since removing an author breaks them. */
export async function checkUses(
  root: Root,
  sources: Map<string, SourceRow>,
  cascadeOf: (file: string) => Cascade,
  nodes: Nodes,
): Promise<{ errors: Problem[]; warnings: Problem[] }> {
  const { collections, dirs } = root.config;
  const files = tableOf(root, 'files', nodes);

  const snippetCollections = Object.keys(collections).filter((name) => collections[name]?.kind === 'snippet');
  const hasSnippet = async (name: string) => {
    const found = await Promise.all(snippetCollections.map((collection) => hasEntry(root, collection, name, nodes)));
    return found.includes(true);
  };
  const allUses = [...sources].flatMap(([file, { uses = [] }]) => uses.map((each): UseInFile => ({ ...each, file })));
  const errors = await checkReferences(root, allUses, nodes);
  const warnings: Problem[] = [];
  const unknownComponents: UseInFile[] = [];

  const aliasOwners = new Map<string, string>();
  for (const use of allUses) {
    const { name, file, line, field } = use;
    const report = (to: Problem[], code: string, message: string, remedy: string) =>
      to.push({ code, message, remedy, file, line, field });
    if (use.kind === 'snippet' && !(await hasSnippet(name))) {
      const remedy = snippetCollections[0]
        ? `Add ${name}.md to ${snippetCollections[0]}, or correct the name.`
        : 'Declare a collection with `kind: snippet` in edgefold.yaml.';
      report(warnings, 'SNIPPET_MISSING', `There is no snippet named "${name}", so nothing is shown here`, remedy);
    } else if (use.kind === 'block' && !cascadeOf(file).within('_blocks', name)) {
      report(
        errors,
        'BLOCK_UNKNOWN',
        `${field}._block is "${name}", and there is no such block`,
        `Add ${dirs.templates}/_blocks/${name}.liquid.`,
      );
    } else if (use.kind === 'component' && !cascadeOf(file).within('_components', name)) unknownComponents.push(use);
    else if (use.kind === 'alias') {
      const first = aliasOwners.get(name) ?? file;
      aliasOwners.set(name, first);
      const message = `${first} has the alias ${name || '/'} too, and comes first`;
      const owner = (await tableOf(root, 'claims', nodes).get(name))?.value.file;
      if (owner !== undefined && owner !== file)
        report(warnings, 'ALIAS_UNUSED', `The alias ${name || '/'} gives way to ${owner}`, 'Remove the alias.');
      else if (first !== file) report(warnings, 'ALIAS_SHARED', message, 'Keep it on one of them.');
    } else if (use.kind === 'file') {
      const size = (await files.get(name))?.value.size;
      // The files of a hidden section are not served, and the hidden pages in that section do not need them.
      if (size === undefined && sources.get(file)?.hidings?.some(({ section }) => section)) continue;
      if (size === undefined)
        report(
          warnings,
          'FILE_MISSING',
          `${field} names ${name}, and there is no such file`,
          'Add it, or correct the path.',
        );
      else if (size > (use.maxSize ?? Infinity))
        report(
          errors,
          'FIELD_INVALID',
          `${field} cannot be ${name}, which has ${size} bytes`,
          `Use a file of at most ${use.maxSize} bytes.`,
        );
    }
  }
  for (const [name, [first, ...others]] of Map.groupBy(unknownComponents, (use) => use.name)) {
    const message = `There is no component named "${name}", so only its text is shown${others.length > 0 ? `, here and in ${others.length} more` : ''}`;
    warnings.push({
      code: 'COMPONENT_MISSING',
      message,
      remedy: `Add ${dirs.templates}/_components/${name}.liquid.`,
      file: first?.file,
      line: first?.line,
    });
  }
  return { errors, warnings };
}

/** An error for each reference among `uses` that leads to no entry. */
export async function checkReferences(root: Root, uses: UseInFile[], nodes: Nodes): Promise<Problem[]> {
  const errors: Problem[] = [];
  for (const use of uses) {
    if (use.kind !== 'reference' || (await hasEntry(root, use.collection, use.name, nodes))) continue;
    const { collection, name, file, line, field } = use;
    const suggestion = errors.length < MAX_SUGGESTED ? await nearestKey(root, collection, name, nodes) : undefined;
    errors.push({
      code: 'REFERENCE_DANGLING',
      message: `${field} is "${name}", and ${collection} has no entry with that slug or id`,
      remedy: suggestion ? `Did you mean ${suggestion}?` : 'Add the entry, or name another.',
      file,
      line,
      field,
    });
  }
  return errors;
}

async function hasEntry(root: Root, collection: string, key: string, nodes: Nodes): Promise<boolean> {
  return (await tableOf(root, 'lists', nodes).rows(groupRange(lists.entry(collection, key)))).length > 0;
}

async function nearestKey(root: Root, collection: string, key: string, nodes: Nodes): Promise<string | undefined> {
  const prefix = lists.entry(collection, '');
  const rows = await tableOf(root, 'lists', nodes).rows({ from: prefix, to: `${prefix}\uffff` });
  return suggest(
    key,
    rows.map((row) => groupOf(row.key).slice(prefix.length)),
  );
}
