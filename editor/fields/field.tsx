import { type ComponentChildren, createContext, type VNode } from 'preact';
import { useContext, useId } from 'preact/hooks';
import { withValue } from '../../core/edit/rebase.ts';
import type { Field, FieldOf } from '../../core/foundation/fields/field.ts';
import { isJsonObject, type Json, type JsonObject } from '../../core/foundation/json/json.ts';
import type { Problem } from '../../core/foundation/problems/problem.ts';
import { useSession } from '../session.ts';
import { type ControlProps, labelOf, listOf } from './control.ts';
import { MarkdownControl } from './markdown.tsx';
import { MediaControl } from './media.tsx';
import { ReferenceControl } from './reference.tsx';
import {
  BooleanControl,
  ColorControl,
  DateControl,
  JsonControl,
  NumberControl,
  SelectControl,
  TagsControl,
  TextControl,
} from './simple.tsx';
import { Sortable } from './sortable.tsx';

/** The problems of the last refused request. Each field shows those that name it. */
export const FaultsContext = createContext<Problem[]>([]);

const CONTROLS: { [Type in Field['type']]: (props: Omit<ControlProps, 'field'> & { field: FieldOf<Type> }) => VNode } =
  {
    string: TextControl,
    url: TextControl,
    number: NumberControl,
    boolean: BooleanControl,
    date: DateControl,
    color: ColorControl,
    select: SelectControl,
    tags: TagsControl,
    markdown: MarkdownControl,
    image: MediaControl,
    video: MediaControl,
    file: MediaControl,
    reference: ReferenceControl,
    object: ({ field, value, onChange, path }) => (
      <Fields fields={field.fields} values={isJsonObject(value) ? value : {}} onChange={onChange} path={path} />
    ),
    array: (props) => <ListControl {...props} item={props.field.items} />,
    'image-gallery': (props) => <ListControl {...props} item={{ name: 'image', type: 'image' }} />,
    blocks: BlocksControl,
  };

interface FieldProps extends Pick<ControlProps, 'value' | 'onChange'> {
  field: Field;
  path?: string;
  /** Stands beside the label. */
  aside?: ComponentChildren;
  /** Set for an item of a list. Its label is hidden, since the list shows the name already. */
  isItem?: boolean;
}

export function FieldRow({ field, value, onChange, path = field.name, aside, isItem }: FieldProps): VNode {
  const id = useId();
  const faults = useContext(FaultsContext).filter((problem) => problem.field === path);
  const input = {
    id,
    'aria-describedby': `${id}-help`,
    'aria-invalid': faults.length > 0,
    'aria-required': field.required === true,
  };
  const isFitting = fits(field, value);
  const Control = (isFitting ? CONTROLS[field.type] : JsonControl) as (props: ControlProps) => VNode;
  const isGroup =
    isFitting &&
    (['object', 'array', 'image-gallery', 'blocks'].includes(field.type) ||
      (field.type === 'select' && field.multiple));
  const name = (
    <>
      {labelOf(field)}
      {field.required && <span aria-hidden="true"> *</span>}
    </>
  );
  const rest = (
    <>
      {aside}
      <Control field={field} value={value} onChange={onChange} input={input} path={path} />
      <div id={`${id}-help`} class="help">
        {field.description && <p>{field.description}</p>}
        {faults.map(({ message, remedy }) => (
          <p key={message} class="fault">
            {message}. {remedy}
          </p>
        ))}
      </div>
    </>
  );
  const unseen = isItem ? 'unseen' : undefined;
  if (isGroup)
    return (
      <fieldset class="field">
        <legend class={unseen}>{name}</legend>
        {rest}
      </fieldset>
    );
  return (
    <div class={`field field-${field.type}`}>
      <label for={id} class={unseen}>
        {name}
      </label>
      {rest}
    </div>
  );
}

/** Keys that have no field are kept. */
export function Fields({
  fields,
  values,
  onChange,
  path,
}: {
  fields: Field[];
  values: JsonObject;
  onChange(values: JsonObject): void;
  path?: string;
}): VNode {
  return (
    <div class="fields">
      {fields
        .filter(({ hidden }) => !hidden)
        .map((field) => (
          <FieldRow
            key={field.name}
            field={field}
            value={values[field.name]}
            path={path ? `${path}.${field.name}` : field.name}
            onChange={(value) => onChange(withValue(values, field.name, value))}
          />
        ))}
    </div>
  );
}

/** Whether the field's control could show all of a value. */
function fits(field: Field, value: Json | undefined): boolean {
  if (value === undefined || value === null) return true;
  if (field.type === 'object') return isJsonObject(value) && field.fields.length > 0;
  if (['array', 'image-gallery', 'blocks'].includes(field.type)) return true;
  const isList = field.type === 'tags' || ('multiple' in field && field.multiple);
  return (isList ? listOf(value) : [value]).every(
    (each) => typeof each !== 'object' || (field.type === 'image' && isJsonObject(each)),
  );
}

function ListControl({
  field,
  item,
  value,
  onChange,
  path,
}: ControlProps<'array' | 'image-gallery'> & { item: Field }): VNode {
  const items = listOf(value);
  const nameOf = (_: Json, index: number) => `${labelOf(field)} ${index + 1}`;
  return (
    <>
      <Sortable
        items={items}
        onChange={onChange}
        nameOf={nameOf}
        render={(each, index, onItem) => (
          <FieldRow
            isItem
            field={{ ...item, label: nameOf(each, index) }}
            value={each}
            path={`${path}[${index}]`}
            onChange={(next) => onItem(next ?? null)}
          />
        )}
      />
      <button
        type="button"
        disabled={items.length >= (field.maxItems ?? Infinity)}
        onClick={() => onChange([...items, item.type === 'object' ? {} : null])}
      >
        Add to {labelOf(field)}
      </button>
    </>
  );
}

function BlocksControl({ field, value, onChange, path }: ControlProps<'blocks'>): VNode {
  const { blocks } = useSession().schema;
  const items = listOf(value);
  const typeOf = (item: Json) => String(isJsonObject(item) ? item._block : '');
  const nameOf = (name: string) => labelOf({ name, label: blocks[name]?.label });
  return (
    <>
      <Sortable
        items={items}
        onChange={onChange}
        nameOf={(item) => nameOf(typeOf(item))}
        render={(item, index, onItem) => {
          const blockField: Field = {
            name: nameOf(typeOf(item)),
            type: 'object',
            fields: blocks[typeOf(item)]?.fields ?? [],
          };
          return (
            <FieldRow
              isItem
              field={blockField}
              value={item}
              path={`${path}[${index}]`}
              onChange={(next) => onItem(next ?? {})}
            />
          );
        }}
      />
      <div class="row">
        {(field.blocks ?? Object.keys(blocks)).map((name) => (
          <button
            key={name}
            type="button"
            disabled={items.length >= (field.maxItems ?? Infinity)}
            onClick={() => onChange([...items, { _block: name }])}
          >
            Add {nameOf(name)}
          </button>
        ))}
      </div>
    </>
  );
}
