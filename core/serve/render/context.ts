import { collectionNamed } from '../../shared/collections/collection.ts';
import { Drop } from '../../shared/liquid/runtime/drop.ts';
import { languageOf } from '../../shared/locales/language.ts';
import { lists } from '../../shared/release/lists.ts';
import { SearchDrop } from '../search/search-drop.ts';
import { entriesOf } from '../site/find-entries.ts';
import { MAX_ITEMS, type Scene } from '../site/render-scope.ts';
import { contentOf } from './body/body.ts';
import { ByName } from './drops/by-name.ts';
import { DataDrop } from './drops/data.ts';
import { FileDrop } from './drops/file.ts';
import { localeChoices } from './drops/locales.ts';
import { menuOf } from './drops/menu.ts';
import { PageDrop, pageDrops } from './drops/page.ts';
import { paginatorOf } from './drops/paginator.ts';
import { TermDrop, termsOf } from './drops/term.ts';

/** Every variable that a template starts with. Each is worked out when it is first read. */
const VARIABLES: Record<string, (scene: Scene) => unknown> = {
  site: ({ reading }) => ({ ...reading.config.site, url: reading.origin }),
  page: (scene) => new PageDrop(scene.view.card, scene),
  content: contentOf,
  locale: ({ locale }) => locale,
  dir: ({ locale }) => languageOf(locale).dir,
  locales: localeChoices,
  styles: ({ cascade }) => cascade.styles(),
  paginator: paginatorOf,
  menus: (scene) => new ByName((name) => menuOf(name, scene)),
  sources: ({ reading }) => new ByName((name) => reading.source(name)),
  data: ({ reading }) => new DataDrop(reading),
  collections: (scene) => new ByName((name) => entries(name, scene)),
  globals: (scene) =>
    new ByName((name) =>
      collectionNamed(name, scene.reading.config)?.kind === 'global' ? entries(name, scene) : undefined,
    ),
  env: ({ reading: { config, site } }) =>
    Object.fromEntries(
      config.env.map((name) => [name, site.release.root.env[name] ?? textOrNothing(site.variable(name))]),
    ),
  search: ({ locale, reading }) => new SearchDrop(locale, reading),
  file: (scene) => scene.view.file && new FileDrop(scene.view.file, scene),

  async navigation(scene) {
    const { reading, locale } = scene;
    const { default: standard, fallback } = reading.config.locales;
    const own = await reading.list(lists.children(locale, ''), MAX_ITEMS);
    const standsIn = own.length === 0 && fallback === 'show';
    return pageDrops(standsIn ? await reading.list(lists.children(standard, ''), MAX_ITEMS) : own, scene);
  },

  taxonomies: (scene) =>
    new ByName((field) => {
      const taxonomy = scene.reading.config.taxonomies.find((each) => each.field === field);
      return taxonomy && termsOf(taxonomy, scene.locale, scene, pageDrops);
    }),
  terms: (scene) => scene.view.taxonomy && termsOf(scene.view.taxonomy, scene.view.card.locale, scene, pageDrops),
  term(scene) {
    const { term, taxonomy, card } = scene.view;
    return term && taxonomy && new TermDrop(term, taxonomy, card.locale, scene, pageDrops);
  },
};

/** A collection's entries, or a singleton's only one. */
async function entries(name: string, scene: Scene): Promise<PageDrop[] | PageDrop | undefined> {
  const collection = collectionNamed(name, scene.reading.config);
  if (!collection || collection.kind === 'form') return undefined;
  const cards = await entriesOf(name, scene.locale, MAX_ITEMS, scene.reading);
  if (!collection.singleton) return pageDrops(cards, scene);
  return pageDrops(cards, scene).find((entry) => entry.locale === scene.locale) ?? pageDrops(cards, scene)[0];
}

/** A name in `env` might be that of a binding, which no template should hold. */
function textOrNothing(value: unknown): string | undefined {
  return ['string', 'number', 'boolean'].includes(typeof value) ? String(value) : undefined;
}

/** The variables of one render. */
export class Context extends Drop {
  readonly #scene: Scene;
  readonly #values: Map<string, unknown>;

  /** `values` holds those that are known already, and gains the rest as they are read. */
  constructor(scene: Scene, values: Map<string, unknown>) {
    super();
    this.#scene = scene;
    this.#values = values;
  }

  override liquidMethodMissing(name: string): unknown {
    if (!this.#values.has(name) && Object.hasOwn(VARIABLES, name)) {
      this.#values.set(name, VARIABLES[name]?.(this.#scene));
    }
    return this.#values.get(name);
  }
}
