import { type Root, tableOf } from '../release/release.ts';
import type { DesignFile } from '../release/rows.ts';
import type { Row } from '../tree/node.ts';
import type { Nodes } from '../tree/nodes.ts';

export type Layer = 'site' | 'theme';

/** What the cascade can ask for. */
export const designKeys = {
  template: (layer: Layer, name: string) => `template:${layer}:${name}`,
  /** A partial in a `_*` folder directly under `folder`. Without `folder`, a partial in any `_*` folder. */
  partial: (layer: Layer, name: string, folder = '*') => `partial:${layer}:${folder}:${name}`,
  /** The outermost layout of a site that came from Jekyll, which serves as its wrapper. */
  outerLayout: 'outer-layout',
  style: (layer: Layer, name: string) => `style:${layer}:${name}`,
  bundle: (name: string) => `bundle:${name}`,
  strings: (layer: Layer) => `strings:${layer}`,
};

const designs = new WeakMap<Root, Design>();

/** A release's templates, styles and UI strings, by the keys that the cascade asks for. */
export class Design {
  readonly files: readonly Row<DesignFile>[];
  readonly #byKey = new Map<string, Row<DesignFile>>();

  static async of(root: Root, nodes: Nodes): Promise<Design> {
    const design = designs.get(root) ?? new Design(await tableOf(root, 'design', nodes).rows());
    designs.set(root, design);
    return design;
  }

  static isLoaded(root: Root): boolean {
    return designs.has(root);
  }

  constructor(files: Row<DesignFile>[]) {
    this.files = files;
    // Where two files have the same key, the shallower wins, and then `.liquid` over `.html`.
    const rank = ({ key }: Row) => key.split('/').length * 2 + (key.endsWith('.html') ? 1 : 0);
    for (const row of files.toSorted((a, b) => rank(a) - rank(b))) {
      for (const key of keysOf(row.value)) if (!this.#byKey.has(key)) this.#byKey.set(key, row);
    }
  }

  get(key: string): Row<DesignFile> | undefined {
    return this.#byKey.get(key);
  }

  /** The extension filters and tags that the templates use, each mapped to one file that uses it. */
  get needs(): Map<string, string> {
    return new Map(
      this.files.flatMap(({ key, value }) =>
        value.kind === 'template' ? value.needs.map((need) => [need, key] as const) : [],
      ),
    );
  }

  keysChangedIn(other: Design): string[] {
    const keys = new Set([...this.#byKey.keys(), ...other.#byKey.keys()]);
    return [...keys].filter((key) => !this.get(key)?.equals(other.get(key)));
  }
}

function keysOf(file: DesignFile): string[] {
  const layer = file.theme ? 'theme' : 'site';
  if (file.kind === 'strings') return [designKeys.strings(layer)];
  if (file.kind === 'bundle') return [designKeys.bundle(file.name)];
  if (file.kind === 'style') return [designKeys.style(layer, file.name)];
  // An included file of another type keeps its extension, so that `icon.svg` and `icon.html` stay apart.
  const name = file.name.replace(/(?<=[^/])\.(?:liquid|html)$/i, '');
  const [, folder = '', partial] = /^(?:(.*?)\/)??_[^/]*\/(.+)$/s.exec(name) ?? [];
  const asPartial = partial ? [designKeys.partial(layer, partial, folder), designKeys.partial(layer, partial)] : [];
  const isOuter = file.kind === 'template' && file.isJekyll && /^_layouts\/(?:default|base)$/.test(name);
  return [designKeys.template(layer, name), ...asPartial, ...(isOuter ? [designKeys.outerLayout] : [])];
}
