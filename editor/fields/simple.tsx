import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { isSameJson, type Json } from '../../core/foundation/json/json.ts';
import { type ControlProps, listOf } from './control.ts';

type TextInputEvent = { currentTarget: { value: string } };

export function TextControl({ field, value, onChange, input }: ControlProps<'string' | 'url'>): VNode {
  const text = String(value ?? '');
  const props = {
    ...input,
    value: text,
    placeholder: String(field.default ?? ''),
    dir: 'auto' as const,
    onInput: (event: TextInputEvent) => onChange(event.currentTarget.value || undefined),
  };
  if (field.type === 'url') return <input {...props} inputMode="url" placeholder="https://… or /path/" />;
  return field.multiline || text.includes('\n') ? <textarea {...props} rows={3} /> : <input {...props} />;
}

export function NumberControl({ field, value, onChange, input }: ControlProps<'number'>): VNode {
  const { min, max, step, integer } = field;
  return (
    <ParsedText
      value={value}
      onChange={onChange}
      write={(each) => String(each ?? '')}
      read={(text) => (text === '' ? undefined : Number(text))}
    >
      {(props) => (
        <input
          {...input}
          {...props}
          type="number"
          min={min}
          max={max}
          step={step ?? (integer ? 1 : 'any')}
          placeholder={String(field.default ?? '')}
        />
      )}
    </ParsedText>
  );
}

export function BooleanControl({ field, value = field.default, onChange, input }: ControlProps<'boolean'>): VNode {
  return (
    <input
      {...input}
      type="checkbox"
      checked={/^(true|yes|y|on|1)$/i.test(String(value))}
      onChange={(event) => onChange(event.currentTarget.checked)}
    />
  );
}

/** A date that is written in another way than the picker's, or with an offset, is edited as the text that it is. */
export function DateControl({ field, value, onChange, input }: ControlProps<'date'>): VNode {
  const text = String(value ?? '');
  const [type] = useState(dateInputType(text, field.time));
  return (
    <input
      {...input}
      type={type as 'date'}
      value={text}
      onInput={(event) => onChange(event.currentTarget.value || undefined)}
    />
  );
}

function dateInputType(text: string, hasTime: boolean | undefined): string {
  if (text === '') return hasTime ? 'datetime-local' : 'date';
  if (/^\d{4}-\d\d-\d\d$/.test(text)) return 'date';
  return /^\d{4}-\d\d-\d\dT\d\d:\d\d$/.test(text) ? 'datetime-local' : 'text';
}

export function ColorControl({ value, onChange, input }: ControlProps<'color'>): VNode {
  const text = String(value ?? '');
  const onInput = (event: TextInputEvent) => onChange(event.currentTarget.value || undefined);
  return (
    <div class="row">
      <input
        type="color"
        aria-label="Pick a color"
        value={/^#[\da-f]{6}$/i.test(text) ? text : '#000000'}
        onInput={onInput}
      />
      <input {...input} value={text} placeholder="#0a7cff" onInput={onInput} />
    </div>
  );
}

export function SelectControl({ field, value, onChange, input }: ControlProps<'select'>): VNode {
  const chosen = listOf(value).map(String);
  // A value that is not on offer is shown, so that it is not dropped unseen.
  const options = [
    ...field.options,
    ...chosen
      .filter((each) => !field.options.some((option) => option.value === each))
      .map((each) => ({ value: each, label: each })),
  ];
  if (field.multiple) {
    const toggle = (option: string) =>
      onChange(chosen.includes(option) ? chosen.filter((each) => each !== option) : [...chosen, option]);
    return (
      <div class="row">
        {options.map(({ value: option, label }) => (
          <label key={option} class="check">
            <input type="checkbox" checked={chosen.includes(option)} onChange={() => toggle(option)} />{' '}
            {label ?? option}
          </label>
        ))}
      </div>
    );
  }
  return (
    <select {...input} value={chosen[0] ?? ''} onChange={(event) => onChange(event.currentTarget.value || undefined)}>
      <option value="">{field.default === undefined ? '—' : `(${field.default})`}</option>
      {options.map(({ value: option, label }) => (
        <option key={option} value={option}>
          {label ?? option}
        </option>
      ))}
    </select>
  );
}

export function TagsControl({ value, onChange, input }: ControlProps<'tags'>): VNode {
  const read = (text: string) => (text.trim() ? text.split(',').flatMap((tag) => tag.trim() || []) : undefined);
  return (
    <ParsedText value={value} onChange={onChange} write={(each) => listOf(each).join(', ')} read={read}>
      {(props) => <input {...input} {...props} placeholder="With commas between" />}
    </ParsedText>
  );
}

/** For any value that has no field, or not the shape that its field has. */
export function JsonControl({
  value,
  onChange,
  input,
}: Pick<ControlProps, 'value' | 'onChange'> & { input: object }): VNode {
  return (
    <ParsedText
      value={value}
      onChange={onChange}
      write={(each) => JSON.stringify(each, undefined, 2) ?? ''}
      read={(text) => (text.trim() ? JSON.parse(text) : undefined)}
    >
      {(props, fault) => (
        <>
          <textarea
            {...input}
            {...props}
            class="code"
            rows={Math.min(24, props.value.split('\n').length + 1)}
            spellcheck={false}
          />
          {fault && <p class="fault">This is not JSON yet, so the last value that was is kept.</p>}
        </>
      )}
    </ParsedText>
  );
}

interface ParsedTextProps extends Pick<ControlProps, 'value' | 'onChange'> {
  write(value: Json | undefined): string;
  /** May throw. */
  read(text: string): Json | undefined;
  children(props: { value: string; onInput(event: TextInputEvent): void }, fault: boolean): VNode;
}

/** Keeps the text as it is typed, such as "1." or "a, ", for as long as it stands for the value. */
function ParsedText({ value, onChange, write, read, children }: ParsedTextProps): VNode {
  const [typed, setTyped] = useState<{ text: string; value: Json | undefined; fault: boolean }>();
  const isCurrent = typed && isSameJson(typed.value, value);
  const onInput = ({ currentTarget: { value: text } }: TextInputEvent) => {
    try {
      const next = read(text);
      setTyped({ text, value: next, fault: false });
      onChange(next);
    } catch {
      setTyped({ text, value, fault: true });
    }
  };
  return children({ value: isCurrent ? typed.text : write(value), onInput }, isCurrent === true && typed.fault);
}
