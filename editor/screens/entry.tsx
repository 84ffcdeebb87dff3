import type { VNode } from 'preact';
import type { Document } from '../../core/edit/protocol.ts';
import { entryPath, get } from '../api.ts';
import { EntryForm } from '../entry/form.tsx';
import { Problems } from '../parts/outcome.tsx';
import { type EditorRoute, linkTo } from '../route.ts';
import { useLoaded } from '../work.ts';

export function EntryScreen({ file, collection, folder }: EditorRoute['query']): VNode {
  const { value, problems } = useLoaded(async () => (file ? get<Document>(entryPath(file)) : undefined), [file]);
  if (!file || value) return <EntryForm loaded={value} where={{ collection, folder }} />;
  return (
    <>
      <h1>{problems.length > 0 ? file : 'Loading…'}</h1>
      <Problems of={problems} />
      {problems.length > 0 && <a href={linkTo('history', { file })}>See its history</a>}
    </>
  );
}
