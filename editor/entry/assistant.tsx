import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Document, FieldMeta, Saved } from '../../core/edit/protocol.ts';
import type { Field } from '../../core/foundation/fields/field.ts';
import { send } from '../api.ts';
import { labelOf } from '../fields/control.ts';
import { goTo } from '../route.ts';
import { useSession } from '../session.ts';
import type { Action } from '../work.ts';
import { languageName } from './translations.tsx';

interface AssistantProps {
  document: Document;
  action: Action;
  isDirty: boolean;
  onSaved(saved: Saved): void;
}

/** Has a model work on the saved entry. */
export function Assistant({ document, action, isDirty, onSaved }: AssistantProps): VNode {
  const { locales } = useSession().schema;
  const [instruction, setInstruction] = useState('');
  const ask = (name: string, body: object = {}) =>
    action.run(async () => {
      const saved = await send<Saved>('POST', `api/ai/${name}`, { body: { file: document.file, ...body } });
      if (saved.file === document.file) onSaved(saved);
      else goTo('entry', { file: saved.file });
      const note = (text: string, keys: string[] = []) => (keys.length > 0 ? ` ${text}: ${keys.join(', ')}.` : '');
      return `The model’s words are saved as a draft.${note('Locked, and left alone', saved.skipped)}${note('In the review queue', saved.queued)}`;
    });
  return (
    <details class="panel">
      <summary>Ask a model</summary>
      {isDirty && <p class="help">Save your changes first.</p>}
      <fieldset class="fields" disabled={isDirty || action.isBusy} aria-label="Ask a model">
        <div class="row">
          <input
            aria-label="Instruction"
            placeholder="Make it shorter"
            value={instruction}
            onInput={(event) => setInstruction(event.currentTarget.value)}
          />
          <button type="button" disabled={!instruction.trim()} onClick={() => ask('rewrite', { instruction })}>
            Rewrite
          </button>
        </div>
        <div class="row">
          {document.url !== undefined && (
            <button type="button" onClick={() => ask('seo')}>
              Describe for search engines
            </button>
          )}
          {locales.supported
            .filter((locale) => locale !== document.locale && document.locale === locales.default)
            .map((locale) => (
              <button key={locale} type="button" onClick={() => ask('translate', { locale })}>
                Translate to {languageName(locale)}
              </button>
            ))}
        </div>
      </fieldset>
    </details>
  );
}

/** Who wrote a field, and its lock. */
export function Provenance({
  field,
  meta = {},
  onLock,
}: {
  field: Field;
  meta?: FieldMeta;
  onLock(locked: boolean): void;
}): VNode {
  const { model, person, at, locked = false } = meta;
  return (
    <span class="provenance">
      {(model || person) && `${model ?? person}${at ? `, ${new Date(at).toLocaleDateString()}` : ''} `}
      {field.aiLock?.lockable !== false && (
        <button
          type="button"
          class="chip"
          aria-label={`${locked ? 'Locked' : 'Lock'} against models: ${labelOf(field)}`}
          aria-pressed={locked}
          onClick={() => onLock(!locked)}
        >
          {locked ? 'Locked' : 'Lock'}
        </button>
      )}
    </span>
  );
}
