import { blockTypesOf, bodyFieldOf, collectionNamed, fieldsOf } from '../../../foundation/collections/collection.ts';
import { markupKey } from '../../../foundation/collections/markup.ts';
import { parseDate } from '../../../foundation/dates/parse-date.ts';
import type { Field } from '../../../foundation/fields/field.ts';
import { Html } from '../../../foundation/html/html.ts';
import { isJsonObject, type Json, type JsonObject } from '../../../foundation/json/json.ts';
import { Drop } from '../../../foundation/liquid/runtime/drop.ts';
import type { PageRoute } from '../../../foundation/release/rows.ts';
import { findEntry } from '../../site/find-entries.ts';
import { localizeUrl } from '../../site/localize-url.ts';
import type { RenderScope } from '../../site/render-scope.ts';
import { fillBody, pageContent } from '../body/body.ts';
import { MediaDrop } from './media.ts';
import type { ToPageDrops } from './page.ts';

/** The page that some fields belong to, in one render. */
interface FieldOwner {
  route: PageRoute;
  scope: RenderScope;
  pageDrops: ToPageDrops;
}

/** A page's field as a template sees it: converted according to its declared type, or as written if it has no type. */
export function fieldOfPage(name: string, owner: FieldOwner): unknown {
  const { route, scope } = owner;
  const collection = collectionNamed(route.entry?.collection, scope.reader.config);
  const isAbsent = !Object.hasOwn(route.fields, name);
  if (isAbsent && collection && name === bodyFieldOf(collection, { [name]: '' })) return pageContent(route, scope);
  return new FieldsDrop(route.fields, fieldsOf(collection, route.fields), owner).liquidMethodMissing(name);
}

/** Fields with a schema: a page's, an object's or a block's. Nothing is looked up until it is read. */
class FieldsDrop extends Drop {
  readonly #values: JsonObject;
  readonly #fields: Field[];
  readonly #owner: FieldOwner;

  constructor(values: JsonObject, fields: Field[], owner: FieldOwner) {
    super();
    this.#values = values;
    this.#fields = fields;
    this.#owner = owner;
  }

  override liquidMethodMissing(name: string): unknown {
    const value = Object.hasOwn(this.#values, name) ? this.#values[name] : undefined;
    const field = this.#fields.find((each) => each.name === name);
    return field && value !== undefined && value !== null ? templateValueOf(field, value, this.#owner) : value;
  }

  override async liquidValue(): Promise<Record<string, unknown>> {
    return Object.fromEntries(
      await Promise.all(Object.keys(this.#values).map(async (name) => [name, await this.liquidMethodMissing(name)])),
    );
  }

  override toJSON(): JsonObject {
    return this.#values;
  }
}

function templateValueOf(field: Field, value: Json, owner: FieldOwner): unknown {
  const { route, scope, pageDrops } = owner;
  const { reader, locale } = scope;
  const items = Array.isArray(value) ? value : [value];
  const group = (item: Json, fields: Field[]) => (isJsonObject(item) ? new FieldsDrop(item, fields, owner) : item);
  switch (field.type) {
    case 'date': {
      const instant = parseDate(String(value), reader.config.site.timeZone);
      return instant === undefined ? value : new Date(instant);
    }
    case 'markdown':
      return markdown(String(value), route, scope);
    case 'url':
      return localizeUrl(String(value), locale, reader);
    case 'image':
    case 'video':
    case 'file':
      return new MediaDrop(value, route.name, reader);
    case 'image-gallery':
      return items.map((item) => new MediaDrop(item, route.name, reader));
    case 'reference':
      return Promise.all(items.map((key) => findEntry(field.collection, String(key), locale, reader))).then(
        (summaries) => {
          const visible = pageDrops(
            summaries.filter((summary) => summary !== undefined),
            scope,
          );
          return field.multiple ? visible : (visible[0] ?? null);
        },
      );
    case 'array':
      return field.items
        ? Promise.all(items.map((item) => (item === null ? item : templateValueOf(field.items, item, owner))))
        : value;
    case 'object':
      return group(value, field.fields);
    case 'blocks': {
      const types = blockTypesOf(reader.config);
      return items.map((item) => {
        const type = isJsonObject(item) ? types[String(item._block)] : undefined;
        return group(item, type?.fields ?? []);
      });
    }
    default:
      return value;
  }
}

async function markdown(text: string, route: PageRoute, scope: RenderScope): Promise<Html> {
  const page = await scope.reader.body(route.file);
  const body = page?.compiled.markup?.[markupKey(text)];
  if (page && body) return new Html(await fillBody(body, page, scope));
  // A field's default value is not in the file, so it was not compiled with the page.
  const { untrustedMarkdown } = await import('../../../foundation/html/untrusted-markdown.ts');
  return new Html(untrustedMarkdown(text));
}
