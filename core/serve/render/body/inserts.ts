import type { DesignRow } from '../../../shared/cascade/cascade.ts';
import { Html } from '../../../shared/html/html.ts';
import { EdgefoldError } from '../../../shared/problems/problem.ts';
import type { RenderScope } from '../../site/render-scope.ts';

const MAX_DEPTH = 12;
const MAX_INSERTS = 5000;

/** The scene within a snippet, a component or a block. Each can show a page that holds it, so they are counted. */
export function deeper(scope: RenderScope, name: string): RenderScope {
  const chain = [...scope.chain, name];
  const isTooDeep = chain.length > MAX_DEPTH;
  if (!isTooDeep && ++scope.inserted.count <= MAX_INSERTS) return { ...scope, chain };
  throw new EdgefoldError({
    code: 'INSERT_LIMIT',
    message: isTooDeep
      ? `These hold each other without end: ${chain.join(' → ')}`
      : `The page has over ${MAX_INSERTS} snippets, components and blocks`,
    remedy: isTooDeep ? 'Take one of them out of the other.' : 'Split the page.',
    file: scope.view.route?.file,
  });
}

/** Renders a component or a block, and notes it, so that its script is loaded. */
export async function renderInsert(
  row: DesignRow,
  variables: Record<string, unknown>,
  scope: RenderScope,
): Promise<Html> {
  const { renderer } = scope.reader.site;
  const template = renderer.templateOf(row);
  const inner = deeper(scope, row.value.name);
  scope.inserted.templates.add(row);
  // `page` and `site` stay what they are, whatever a writer names a prop.
  const own = Object.entries(variables).filter(([name]) => name !== 'page' && name !== 'site');
  return template ? renderer.render(template, inner, new Map([...scope.given, ...own])) : new Html('');
}
