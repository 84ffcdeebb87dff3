import { isUnrouted } from '../../../shared/collections/collection.ts';
import { baseOf, parentOf } from '../../../shared/files/names.ts';
import { Html } from '../../../shared/html/html.ts';
import type { JsonObject } from '../../../shared/json/json.ts';
import { Drop } from '../../../shared/liquid/runtime/drop.ts';
import { languageOf } from '../../../shared/locales/language.ts';
import { byOrder, lists, pathHandle } from '../../../shared/release/lists.ts';
import { type Card, isFolder, type PageBody, type PageRoute } from '../../../shared/release/rows.ts';
import { type Address, encodePath, urlOf } from '../../../shared/urls/address.ts';
import { relatedPages } from '../../site/related.ts';
import { MAX_ITEMS, type Scene } from '../../site/render-scope.ts';
import { translationsOf, untranslatedAddress } from '../../site/translations.ts';
import { pageContent } from '../body/body.ts';
import { type TocItem, tocOf } from '../body/toc.ts';
import { fieldOfPage } from './fields.ts';
import { filesIn } from './file.ts';
import { cardAt, cardsAbove } from './surroundings.ts';
import { type TermDrop, termsOfPage } from './term.ts';

const WARMED_TOGETHER = 20;

/** A page has fields and terms, and those lead to pages again. They are handed this, since they cannot import it. */
export type ToPageDrops = typeof pageDrops;

/** The drops of a list. When one needs more than its card, its neighbours' routes are read in the same round. */
export function pageDrops(cards: readonly Card[], scene: Scene): PageDrop[] {
  const warmed = new Set<number>();
  return cards.map(
    (card, index) =>
      new PageDrop(card, scene, () => {
        const start = index - (index % WARMED_TOGETHER);
        if (!warmed.has(start)) scene.reading.warm(cards.slice(start, start + WARMED_TOGETHER));
        warmed.add(start);
      }),
  );
}

export async function pageAtNode(locale: string, node: string, scene: Scene): Promise<PageDrop | undefined> {
  const card = await cardAt(node, locale, scene);
  return card && new PageDrop(card, scene);
}

/** A page as templates see it. Its card is at hand; its front matter, body and surroundings are read when asked for. */
export class PageDrop extends Drop {
  readonly #card: Card;
  readonly #scene: Scene;
  readonly #warm: (() => void) | undefined;
  #route: Promise<PageRoute | undefined> | undefined;
  #content: Promise<Html> | undefined;
  #children: Promise<PageDrop[]> | undefined;
  #breadcrumbs: Promise<PageDrop[]> | undefined;
  #related: Promise<PageDrop[]> | undefined;

  constructor(card: Card, scene: Scene, warm?: () => void) {
    super();
    this.#card = card;
    this.#scene = scene;
    this.#warm = warm;
    if (card === scene.view.card) this.#route = Promise.resolve(scene.view.route);
  }

  get title(): string {
    return this.#card.title || (this.#scene.reading.config.site.title ?? 'Home');
  }

  /** An entry that is not a page has none, and then this is its field of that name. */
  get url(): string | undefined {
    const { locale, reading } = this.#scene;
    return isUnrouted(this.#card) ? undefined : this.#urlAt(untranslatedAddress(this.#card, locale, reading));
  }

  /** Absolute once the site has an address. For a page that stands in for a translation, it is the original's. */
  get canonicalUrl(): string {
    const { reading, view, pageNumber } = this.#scene;
    return reading.origin + this.#urlAt(this.#card, this.#card === view.card ? pageNumber : 1);
  }

  /** Null, not undefined, or asking an undated page would go on to read its front matter. */
  get date(): Date | null {
    return dateOf(this.#card.date) ?? null;
  }

  get locale(): string {
    return this.#card.locale;
  }

  get dir(): string {
    return languageOf(this.#card.locale).dir;
  }

  get isHome(): boolean {
    return this.#card.node === '' && this.#card.kind !== undefined;
  }

  /** A folder, with or without an index file. */
  get isFolder(): boolean {
    return this.#card.kind !== undefined;
  }

  get isCurrent(): boolean {
    const { node, locale } = this.#scene.view.card;
    return this.#card.node === node && this.#card.locale === locale;
  }

  /** The current page, or a folder above it other than the home page. */
  get isActive(): boolean {
    return this.isCurrent || this.#scene.view.card.node.startsWith(`${this.#card.node}/`);
  }

  /** Shown in the default locale to a reader of another. */
  get isFallback(): boolean {
    return this.#card.locale !== this.#scene.locale;
  }

  get fields(): Promise<JsonObject> {
    return this.#fromRoute((route) => route?.fields ?? {});
  }

  get excerpt(): Promise<string | undefined> {
    return this.#fromRoute((route) => route?.excerpt);
  }

  get modifiedAt(): Promise<Date | undefined> {
    return this.#fromRoute((route) => dateOf(route?.modified));
  }

  get sourcePath(): Promise<string | undefined> {
    return this.#fromRoute((route) => route?.name);
  }

  get taxonomies(): Promise<Record<string, TermDrop[]>> {
    return this.#fromRoute((route) => termsOfPage(route, this.#scene, pageDrops));
  }

  get content(): Promise<Html> {
    this.#content ??= this.#fromRoute((route) => (route ? pageContent(route, this.#scene) : new Html('')));
    return this.#content;
  }

  get toc(): Promise<TocItem[]> {
    return this.#body().then((body) =>
      body && body.compiled.fields.toc !== false ? tocOf(body.compiled.body.headings) : [],
    );
  }

  /** Whether the body has an `h1` of its own. */
  get hasTitle(): Promise<boolean> {
    return this.#body().then((body) => body?.compiled.body.headings.some(({ level }) => level === 1) ?? false);
  }

  get wordCount(): Promise<number> {
    return this.#body().then((body) => body?.compiled.body.words ?? 0);
  }

  get readingTime(): Promise<number> {
    return this.#body().then((body) => body?.compiled.body.minutes ?? 0);
  }

  get children(): Promise<PageDrop[]> {
    this.#children ??= this.#childrenOf(this.#card.node);
    return this.#children;
  }

  get siblings(): Promise<PageDrop[]> {
    const { node } = this.#card;
    if (node === '') return Promise.resolve([]);
    return this.#childrenOf(parentOf(node)).then((all) => all.filter((page) => page.#card.node !== node));
  }

  /** From the home page down to this one. */
  get breadcrumbs(): Promise<PageDrop[]> {
    this.#breadcrumbs ??= cardsAbove(this.#card, this.#scene).then((cards) => [...pageDrops(cards, this.#scene), this]);
    return this.#breadcrumbs;
  }

  /** Null where there is none, or another tool's `prev` and `next` fields would pass for pages. */
  get prev(): Promise<PageDrop | null> {
    return this.#neighbour('prev', 'before');
  }

  get next(): Promise<PageDrop | null> {
    return this.#neighbour('next', 'after');
  }

  get related(): Promise<PageDrop[]> {
    const scene = this.#scene;
    this.#related ??= this.#fromRoute(async (route) =>
      pageDrops(route ? await relatedPages(route, scene.reading) : [], scene),
    );
    return this.#related;
  }

  /** The same page in other locales, in the order of `locales.supported`. */
  get translations(): Promise<PageDrop[]> {
    const [card, scene] = [this.#card, this.#scene];
    return this.#fromRoute(async (route) => {
      const handles = isFolder(card) ? [pathHandle(card.node)] : route?.handles;
      const found = await translationsOf({ ...card, handles }, scene.reading);
      return scene.reading.config.locales.supported
        .flatMap((locale) => (locale === card.locale ? [] : (found.get(locale) ?? [])))
        .map((other) => new PageDrop(other, { ...scene, locale: other.locale }));
    });
  }

  /** Front matter. It outranks the few names below, which sites often use for fields of their own. */
  override async liquidMethodMissing(key: string): Promise<unknown> {
    const route = await this.route();
    const field = route && (await fieldOfPage(key, { route, scene: this.#scene, pageDrops }));
    if (field !== undefined) return field;
    if (key === 'collection') return route?.entry?.collection;
    if (key === 'slug') return route?.entry?.keys[0] ?? baseOf(this.#card.path);
    const { locale, node, kind } = this.#card;
    if (key === 'parent') return node === '' ? undefined : pageAtNode(locale, parentOf(node), this.#scene);
    if (key === 'files') return filesIn(locale, kind ? node : parentOf(node), this.#scene);
    return key === 'lang' ? locale : undefined;
  }

  /** Not for templates, which see no methods. */
  route(): Promise<PageRoute | undefined> {
    return this.#fromRoute((route) => route);
  }

  override toString(): string {
    return this.title;
  }

  override async toJSON(): Promise<object> {
    const { title, url, date, locale } = this;
    return { ...(await this.fields), title, url, date, locale, excerpt: await this.excerpt };
  }

  async #fromRoute<Value>(pick: (route: PageRoute | undefined) => Value | Promise<Value>): Promise<Value> {
    if (!this.#route && !isFolder(this.#card)) {
      this.#warm?.();
      this.#route = this.#scene.reading.route(this.#card).then((route) => (route?.kind === 'page' ? route : undefined));
    }
    return pick(await this.#route);
  }

  #urlAt(address: Address, pageNumber = 1): string {
    const { reading, view } = this.#scene;
    // Without its slash, the page of a file would be the file.
    return view.file && this.#card === view.card
      ? `${encodePath(view.file.path)}/`
      : urlOf(address, reading.config, pageNumber);
  }

  #body(): Promise<PageBody | undefined> {
    return this.#fromRoute((route) => route && this.#scene.reading.body(route.file));
  }

  async #childrenOf(node: string): Promise<PageDrop[]> {
    return pageDrops(await this.#scene.reading.list(lists.children(this.#card.locale, node), MAX_ITEMS), this.#scene);
  }

  /** The page's own card is looked up, since one from a menu may have another title and so another position. */
  #neighbour(key: 'prev' | 'next', side: 'before' | 'after'): Promise<PageDrop | null> {
    return this.#fromRoute(async (route) => {
      if (!route || route.card.node === '' || route.fields[key] === false) return null;
      const list = lists.children(route.card.locale, parentOf(route.card.node));
      const card = await this.#scene.reading.neighbour(list, byOrder(route.card), side, (each) => !isFolder(each));
      return card ? new PageDrop(card, this.#scene) : null;
    });
  }
}

function dateOf(instant: number | undefined): Date | undefined {
  return instant === undefined ? undefined : new Date(instant);
}
