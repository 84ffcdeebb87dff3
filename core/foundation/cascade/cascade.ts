import { join } from '../files/names.ts';
import type { Json } from '../json/json.ts';
import { assetUrl } from '../release/asset.ts';
import type { DesignFile } from '../release/rows.ts';
import type { Row } from '../tree/node.ts';
import { candidatesOf, foldersOf, type Subject, styleCandidatesOf, WRAPPERS } from './candidates.ts';
import { designKeys, type Layer } from './design.ts';

export type DesignRow = Row<DesignFile>;

/** Finds a design file by key. During a request it records the key, found or not, as a cache tag. */
export interface DesignLookup {
  (key: string): DesignRow | undefined;
  /**
   * Memoizes `work` by scope and name, and records the same keys again on a hit. `work` may depend only on this
   * look-up.
   */
  remember?<Value>(scope: string, name: string, work: () => Value): Value;
}

export function remembered<Value>(lookup: DesignLookup, scope: string, name: string, work: () => Value): Value {
  return lookup.remember ? lookup.remember(scope, name, work) : work();
}

const LAYERS: Layer[] = ['site', 'theme'];

/** Chooses the templates and styles of one subject. */
export class Cascade {
  readonly #subject: Subject;
  readonly #folders: string[];
  readonly #lookup: DesignLookup;
  readonly #scope: string;

  constructor(subject: Subject, lookup: DesignLookup) {
    this.#subject = subject;
    this.#folders = foldersOf(subject);
    this.#lookup = lookup;
    this.#scope = `partial:${subject.localeFolder ?? ''}:${subject.folder}`;
  }

  /**
   * The page's template and the wrapper around it, given the page's front matter. Either may be absent. The wrapper is
   * looked up only on demand, since a page that is a whole document does not depend on a wrapper.
   */
  choose(fields: { template?: Json; layout?: Json } = {}): { page?: DesignRow; wrapper(): DesignRow | undefined } {
    const template = typeof fields.template === 'string' ? fields.template : undefined;
    const layout = typeof fields.layout === 'string' ? fields.layout : undefined;
    const requested = template ?? layout;
    const siteTemplate = (requested === undefined ? undefined : this.named(requested)) ?? this.pageTemplate('site');
    if (fields.layout === false) return { page: siteTemplate, wrapper: () => undefined };
    const siteWrapper = () => (template && layout ? this.named(layout) : undefined) ?? this.#wrapper('site');
    const usesWrapperOnly = !siteTemplate && this.#subject.kind === 'file' && siteWrapper() !== undefined;
    return {
      page: usesWrapperOnly ? undefined : (siteTemplate ?? this.pageTemplate('theme')),
      wrapper: () => {
        const wrapper = siteWrapper() ?? this.#wrapper('theme');
        // `layout: base` has made the wrapper the page's template, or a layout around that.
        return wrapper && this.withLayouts(siteTemplate).includes(wrapper) ? undefined : wrapper;
      },
    };
  }

  pageTemplate(layer: Layer): DesignRow | undefined {
    // The theme knows nothing of a site's file names: it has templates for kinds of page only.
    const subject =
      layer === 'site' ? this.#subject : { ...this.#subject, folder: '', localeFolder: undefined, names: [] };
    return this.#first(candidatesOf(subject).map((name) => designKeys.template(layer, name)));
  }

  /** A template that front matter names: beside the page or above it, or in a folder such as `_layouts`. */
  named(typed: string): DesignRow | undefined {
    const name = bareName(typed);
    const keys = this.#folders.map((folder) => designKeys.template('site', join(folder, name)));
    const found = this.#first(keys) ?? this.#partial('site', name);
    // `_includes` may have a file of the same name as a layout.
    return found?.value.name.startsWith('_includes/') ? (this.#inLayouts(name) ?? found) : found;
  }

  /** A template, and the layouts that front matter puts around it, from the inside out. A circle is followed once. */
  withLayouts(first: DesignRow | undefined): DesignRow[] {
    const chain: DesignRow[] = [];
    for (let row = first; row && !chain.includes(row); row = this.layoutOf(row)) chain.push(row);
    return chain;
  }

  /** The layout that a template's front matter names. One in `_layouts` comes first, so `base` can name another `base`. */
  layoutOf(row: DesignRow): DesignRow | undefined {
    const name = layoutNameOf(row);
    if (name === undefined) return undefined;
    return this.#inLayouts(bareName(name)) ?? this.named(name);
  }

  /** By its name within a `_*` folder, or by its whole path, as in `_partials/card`. */
  partial(typed: string): DesignRow | undefined {
    return remembered(this.#lookup, this.#scope, typed, () => this.#findPartial(typed));
  }

  #findPartial(typed: string): DesignRow | undefined {
    const name = bareName(typed);
    const isPath = /(^|\/)_[^/]*\//.test(name);
    if (isPath) return this.#first(LAYERS.map((layer) => designKeys.template(layer, name)));
    return this.#partial('site', name) ?? this.#partial('theme', name);
  }

  /** A block or a component, nearest to the page first. `TeamMember` also finds `team-member`. */
  within(kind: '_blocks' | '_components', typed: string): DesignRow | undefined {
    const kebabCase = typed.replace(/\.|(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g, '-').toLowerCase();
    const names = [...new Set([typed, kebabCase])];
    const keys = (layer: Layer, folder: string) =>
      names.map((name) => designKeys.template(layer, join(folder, `${kind}/${name}`)));
    return this.#first([...this.#folders.flatMap((folder) => keys('site', folder)), ...keys('theme', '')]);
  }

  /** The URLs of the subject's style sheets, general to specific. */
  styles(): string[] {
    return styleCandidatesOf(this.#subject).flatMap((name) => {
      const layers = /^(base\.css|__[^/]*)$/.test(name) ? LAYERS : ['site' as const];
      const file = this.#first(layers.map((layer) => designKeys.style(layer, name)))?.value;
      return file?.kind === 'style' ? assetUrl(file) : [];
    });
  }

  #inLayouts(name: string): DesignRow | undefined {
    return this.#lookup(designKeys.template('site', `_layouts/${name}`));
  }

  #partial(layer: Layer, name: string): DesignRow | undefined {
    const near = layer === 'site' ? this.#folders.map((folder) => designKeys.partial(layer, name, folder)) : [];
    return this.#first([...near, designKeys.partial(layer, name)]);
  }

  #wrapper(layer: Layer): DesignRow | undefined {
    const folders = layer === 'site' ? this.#folders : [''];
    const keys = folders.flatMap((folder) => WRAPPERS.map((name) => designKeys.template(layer, join(folder, name))));
    return this.#first(layer === 'site' ? [...keys, designKeys.outerLayout] : keys);
  }

  #first(keys: string[]): DesignRow | undefined {
    for (const key of keys) {
      const found = this.#lookup(key);
      if (found) return found;
    }
    return undefined;
  }
}

export function layoutNameOf({ value }: DesignRow): string | undefined {
  const name = value.kind === 'template' ? value.fields?.layout : undefined;
  return typeof name === 'string' && !['', 'none', 'nil'].includes(name) ? name : undefined;
}

function bareName(typed: string): string {
  return typed
    .replace(/^\.?\//, '')
    .replace(/\.(liquid|html)$/i, '')
    .normalize('NFC');
}
