import type { DesignRow } from '../../../shared/cascade/cascade.ts';
import { Html } from '../../../shared/html/html.ts';
import { EdgefoldError } from '../../../shared/problems/problem.ts';
import type { Scene } from '../../site/render-scope.ts';

const MAX_DEPTH = 12;
const MAX_INSERTS = 5000;

/** The scene within a snippet, a component or a block. Each can show a page that holds it, so they are counted. */
export function deeper(scene: Scene, name: string): Scene {
  const chain = [...scene.chain, name];
  const isTooDeep = chain.length > MAX_DEPTH;
  if (!isTooDeep && ++scene.inserted.count <= MAX_INSERTS) return { ...scene, chain };
  throw new EdgefoldError({
    code: 'INSERT_LIMIT',
    message: isTooDeep
      ? `These hold each other without end: ${chain.join(' → ')}`
      : `The page has over ${MAX_INSERTS} snippets, components and blocks`,
    remedy: isTooDeep ? 'Take one of them out of the other.' : 'Split the page.',
    file: scene.view.route?.file,
  });
}

/** Renders a component or a block, and notes it, so that its script is loaded. */
export async function renderInsert(row: DesignRow, variables: Record<string, unknown>, scene: Scene): Promise<Html> {
  const { renderer } = scene.reading.site;
  const template = renderer.templateOf(row);
  const inner = deeper(scene, row.value.name);
  scene.inserted.templates.add(row);
  // `page` and `site` stay what they are, whatever a writer names a prop.
  const own = Object.entries(variables).filter(([name]) => name !== 'page' && name !== 'site');
  return template ? renderer.render(template, inner, new Map([...scene.given, ...own])) : new Html('');
}
