import type { DesignRow } from '../../../foundation/cascade/cascade.ts';
import { Html } from '../../../foundation/html/html.ts';
import { EdgefoldError } from '../../../foundation/problems/problem.ts';
import type { RenderScope } from '../../site/render-scope.ts';

const MAX_DEPTH = 12;
const MAX_INSERTS = 5000;

/**
 * The scope inside a snippet, component or block. These can render the page that contains them, so their depth and
 * number are limited.
 */
export function nestedScope(scope: RenderScope, name: string): RenderScope {
  const chain = [...scope.chain, name];
  if (chain.length > MAX_DEPTH) {
    const message = `These hold each other without end: ${chain.join(' → ')}`;
    throw insertLimit(message, 'Take one of them out of the other.', scope);
  }
  scope.inserted.count++;
  if (scope.inserted.count > MAX_INSERTS) {
    throw insertLimit(`The page has over ${MAX_INSERTS} snippets, components and blocks`, 'Split the page.', scope);
  }
  return { ...scope, chain };
}

function insertLimit(message: string, remedy: string, scope: RenderScope): EdgefoldError {
  return new EdgefoldError({ code: 'INSERT_LIMIT', message, remedy, file: scope.view.route?.file });
}

/** Renders a component or a block, and notes it, so that its script is loaded. */
export async function renderInsert(
  row: DesignRow,
  variables: Record<string, unknown>,
  scope: RenderScope,
): Promise<Html> {
  const { renderer } = scope.reader.site;
  const template = renderer.templateOf(row);
  const inner = nestedScope(scope, row.value.name);
  scope.inserted.templates.add(row);
  // A prop may not shadow `page` or `site`.
  const props = Object.entries(variables).filter(([name]) => name !== 'page' && name !== 'site');
  return template ? renderer.render(template, inner, new Map([...scope.given, ...props])) : new Html('');
}
