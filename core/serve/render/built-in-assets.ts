import { designKeys } from '../../foundation/cascade/design.ts';
import { baseOf, withoutExtension } from '../../foundation/files/names.ts';
import { assetUrl } from '../../foundation/release/asset.ts';
import { DIAGRAM_COMPONENT, DIAGRAM_LIBRARY, THEME_BUNDLES } from '../../foundation/release/built-ins.ts';
import { basePathOf } from '../../foundation/urls/base-path.ts';
import type { RenderScope } from '../site/render-scope.ts';

const STYLED = ['tabs', 'tab', 'steps', 'cards', 'card', 'page-cards', 'badge', 'file-tree', DIAGRAM_COMPONENT];
/** How the compiler starts each formula. */
const FORMULA = '<math alttext="';

/** The tags that load what the page's formulas, diagrams and built-in components need. */
export function builtInTags(markup: string, { design, inserted, reader }: RenderScope): string[] {
  const used = new Set(
    [...inserted.templates].flatMap(({ value }) => (value.theme ? withoutExtension(baseOf(value.name)) : [])),
  );
  const tagFor = (name: string, write: (url: string) => string) => {
    const file = design(designKeys.bundle(name))?.value;
    return file?.kind === 'bundle' ? [`${write(basePathOf(reader.config) + assetUrl(file))}\n`] : [];
  };
  const style = (name: string) => tagFor(`${THEME_BUNDLES}/${name}`, (url) => `<link rel="stylesheet" href="${url}">`);
  const script = (name: string, attributes = '') =>
    tagFor(`${THEME_BUNDLES}/${name}`, (url) => `<script type="module"${attributes} src="${url}"></script>`);

  const tags: string[] = [];
  if (markup.includes(FORMULA)) tags.push(...style('math.css'));
  if (STYLED.some((name) => used.has(name))) tags.push(...style('components.css'));
  // Painting waits for this small script, so that the page does not jump when the panels fold away.
  if (used.has('tabs')) tags.push(...script('tabs.js', ' blocking="render"'));
  if (used.has(DIAGRAM_COMPONENT)) {
    // The library is missing if the site's first diagram was saved live. The diagram's source is then shown.
    const library = tagFor(DIAGRAM_LIBRARY, (url) => `<script async id="ef-mermaid" src="${url}"></script>`);
    if (library.length > 0) tags.push(...library, ...script(`${DIAGRAM_COMPONENT}.js`));
  }
  return tags;
}
