import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { FileRecord } from '../../core/edit/protocol.ts';
import { contentNameOf } from '../../core/foundation/files/location.ts';
import { get } from '../api.ts';
import { MediaLibrary } from '../parts/media-library.tsx';
import { Problems } from '../parts/outcome.tsx';
import { PAGE_SIZE, Pager, Table } from '../parts/table.tsx';
import { type EditorRoute, goTo, linkTo } from '../route.ts';
import { useSession } from '../session.ts';
import { useLoaded } from '../work.ts';

const KINDS = { '': 'Any kind', page: 'Pages', text: 'Other text', media: 'Media' };

export function FilesScreen({ folder = '' }: EditorRoute['query']): VNode {
  const { schema, can } = useSession();
  const [view, setView] = useState({ search: '', kind: '', offset: 0 });
  const { value, problems } = useLoaded(
    () => get<{ files: FileRecord[]; total: number }>('api/files', { ...view, folder, limit: PAGE_SIZE }),
    [view],
    150,
  );
  const prefix = folder && `${folder}/`;
  const steps = folder.split('/').filter(Boolean);
  const linkOf = ({ file, kind, url }: FileRecord) =>
    kind === 'folder' ? linkTo('files', { folder: file }) : linkTo(kind === 'page' ? 'entry' : 'source', { file, url });
  const addFile = () => {
    const name = prompt('The new file’s name, with its extension');
    if (name) goTo('source', { file: prefix + name });
  };
  return (
    <>
      <div class="heading sticky">
        <h1>
          <a href={linkTo('files')}>Files</a>
          {steps.map((step, index) => (
            <>
              {' / '}
              <a href={linkTo('files', { folder: steps.slice(0, index + 1).join('/') })}>{step}</a>
            </>
          ))}
        </h1>
        <span class="gap" />
        {can('write') && (
          <button type="button" onClick={addFile}>
            New file
          </button>
        )}
        {can('write') && (
          <a class="button primary" href={linkTo('entry', { folder: contentNameOf(folder, schema.dirs, false) ?? '' })}>
            New page
          </a>
        )}
      </div>
      <search class="row">
        <input
          type="search"
          aria-label="Search"
          placeholder="Search by name"
          value={view.search}
          onInput={(event) => setView({ ...view, search: event.currentTarget.value, offset: 0 })}
        />
        <select
          aria-label="Kind"
          value={view.kind}
          onChange={(event) => setView({ ...view, kind: event.currentTarget.value, offset: 0 })}
        >
          {Object.entries(KINDS).map(([kind, name]) => (
            <option key={kind} value={kind}>
              {name}
            </option>
          ))}
        </select>
      </search>
      <Problems of={problems} />
      <Table
        label="Files"
        items={value?.files}
        empty="No files."
        columns={{
          Name: (record) => (
            <a href={linkOf(record)}>
              {record.file.slice(prefix.length)}
              {record.kind === 'folder' && '/'}
            </a>
          ),
          Kind: ({ kind }) => kind,
          Size: ({ size }) => size !== undefined && `${Math.ceil(size / 1000).toLocaleString()} kB`,
        }}
      />
      <Pager offset={view.offset} total={value?.total} onMove={(offset) => setView({ ...view, offset })} />
    </>
  );
}

export function MediaScreen(): VNode {
  return (
    <>
      <div class="heading sticky">
        <h1>Media</h1>
      </div>
      <MediaLibrary />
    </>
  );
}
