import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { EntryListing } from '../../core/edit/protocol.ts';
import type { JsonObject } from '../../core/foundation/json/json.ts';
import { get } from '../api.ts';
import { Problems } from '../parts/outcome.tsx';
import { useSession } from '../session.ts';
import { useLoaded } from '../work.ts';
import { type ControlProps, labelOf, listOf } from './control.ts';

const CHOICES = 50;

type Listed = { documents: (EntryListing & { data: JsonObject })[]; total: number };

/** A list to choose from, with a search once there are more entries than it holds. */
export function ReferenceControl({ field, value, onChange, input }: ControlProps<'reference'>): VNode {
  const { schema } = useSession();
  const [search, setSearch] = useState('');
  const listed = useLoaded(
    () => get<Listed>(`api/content/${encodeURIComponent(field.collection)}`, { search, limit: CHOICES, sort: 'title' }),
    [search, field.collection],
    150,
  );
  const names = new Map<string, string>();
  for (const { slug, title, data, status, locale } of listed.value?.documents ?? []) {
    const name = `${data[field.displayField ?? ''] ?? title}${status === 'published' ? '' : ` (${status})`}`;
    if (!names.has(slug) || locale === schema.locales.default) names.set(slug, name);
  }
  const chosen = listOf(value).map(String);
  const offered = field.multiple
    ? [...names.keys()].filter((slug) => !chosen.includes(slug))
    : [...new Set([...chosen, ...names.keys()])];
  return (
    <>
      <div class="row">
        {(search || (listed.value?.total ?? 0) > CHOICES) && (
          <input
            type="search"
            aria-label={`Search ${labelOf(field)}`}
            placeholder="Search"
            value={search}
            onInput={(event) => setSearch(event.currentTarget.value)}
          />
        )}
        <select
          {...input}
          value={field.multiple ? '' : (chosen[0] ?? '')}
          onChange={({ currentTarget: { value: slug } }) =>
            onChange(field.multiple ? [...chosen, slug].filter(Boolean) : slug || undefined)
          }
        >
          <option value="">{field.multiple ? 'Add…' : '—'}</option>
          {offered.map((slug) => (
            <option key={slug} value={slug}>
              {names.get(slug) ?? slug}
            </option>
          ))}
        </select>
      </div>
      {field.multiple && chosen.length > 0 && (
        <div class="row">
          {chosen.map((slug) => (
            <button
              key={slug}
              type="button"
              class="chip"
              aria-label={`Remove ${names.get(slug) ?? slug}`}
              onClick={() => onChange(chosen.filter((each) => each !== slug))}
            >
              {names.get(slug) ?? slug} ×
            </button>
          ))}
        </div>
      )}
      <Problems of={listed.problems} />
    </>
  );
}
