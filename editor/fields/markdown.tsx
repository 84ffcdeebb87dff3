import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { Dialog } from '../parts/dialog.tsx';
import { isImage, MediaLibrary, upload } from '../parts/media-library.tsx';
import { Problems } from '../parts/outcome.tsx';
import { useAction } from '../work.ts';
import { type ControlProps, labelOf } from './control.ts';

const wrapped = (mark: string) => (text: string) => `${mark}${text || 'text'}${mark}`;
const prefixed = (mark: string) => (text: string) => text.replace(/^/gm, mark);

/** `key` is its shortcut with Ctrl or ⌘. A tool with `lines` extends the selection to the start of its line. */
const TOOLS = [
  { name: 'Bold', key: 'b', apply: wrapped('**') },
  { name: 'Italic', key: 'i', apply: wrapped('*') },
  { name: 'Link', key: 'k', apply: (text: string) => `[${text || 'text'}](https://)` },
  { name: 'Heading', lines: true, apply: prefixed('## ') },
  { name: 'List', lines: true, apply: prefixed('- ') },
  { name: 'Quote', lines: true, apply: prefixed('> ') },
  { name: 'Code', apply: (text: string) => (text.includes('\n') ? `\`\`\`\n${text}\n\`\`\`` : wrapped('`')(text)) },
];

export function MarkdownControl({ field, value, onChange, input }: ControlProps<'markdown'>): VNode {
  const area = useRef<HTMLTextAreaElement>(null);
  const [isPicking, setPicking] = useState(false);
  const uploading = useAction();

  const replace = (apply: (selected: string) => string, lines = false) => {
    const element = area.current;
    if (!element) return;
    const { value: text, selectionStart, selectionEnd } = element;
    const start = lines && selectionStart > 0 ? text.lastIndexOf('\n', selectionStart - 1) + 1 : selectionStart;
    const inserted = apply(text.slice(start, selectionEnd));
    element.focus();
    element.setSelectionRange(start, selectionEnd);
    // Deprecated, but the only way that keeps the browser's undo.
    if (document.activeElement === element && document.execCommand('insertText', false, inserted)) return;
    element.setRangeText(inserted, start, selectionEnd, 'end');
    onChange(element.value);
  };
  const insert = (url: string) => {
    const target = url.replaceAll('(', '%28').replaceAll(')', '%29');
    replace((text) => (isImage(url) ? `![${text}](${target})` : `[${text || url.split('/').at(-1)}](${target})`));
  };
  const uploadFiles = (event: Event, list: FileList | undefined) => {
    const files = [...(list ?? [])];
    if (files.length === 0) return;
    event.preventDefault();
    void uploading.run(async () => {
      for (const file of files) insert((await upload(file)).url ?? '');
      return undefined;
    });
  };
  const onKeyDown = (event: KeyboardEvent) => {
    if (!(event.ctrlKey || event.metaKey) || event.shiftKey || event.altKey) return;
    const tool = TOOLS.find(({ key }) => key === event.key);
    if (!tool) return;
    event.preventDefault();
    replace(tool.apply);
  };
  return (
    <div class="markdown">
      <fieldset class="toolbar" aria-label={`Format ${labelOf(field)}`}>
        {TOOLS.map(({ name, apply, lines }) => (
          <button key={name} type="button" onClick={() => replace(apply, lines)}>
            {name}
          </button>
        ))}
        <button type="button" onClick={() => setPicking(true)}>
          Image
        </button>
      </fieldset>
      <textarea
        {...input}
        ref={area}
        dir="auto"
        rows={field.isBody ? 16 : 4}
        value={String(value ?? '')}
        onInput={(event) => onChange(event.currentTarget.value || (field.isBody ? '' : undefined))}
        onKeyDown={onKeyDown}
        onPaste={(event) =>
          uploadFiles(event, event.clipboardData?.types.includes('text/plain') ? undefined : event.clipboardData?.files)
        }
        onDrop={(event) => uploadFiles(event, event.dataTransfer?.files)}
      />
      <Problems of={uploading.problems} />
      {isPicking && (
        <Dialog title="Insert a file" onClose={() => setPicking(false)}>
          <MediaLibrary
            onPick={(url) => {
              setPicking(false);
              // Once the dialog has let go of the focus.
              setTimeout(() => insert(url));
            }}
          />
        </Dialog>
      )}
    </div>
  );
}
