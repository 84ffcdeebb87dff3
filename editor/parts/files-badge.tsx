import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import type { EditList } from '../../core/edit/protocol.ts';
import { get } from '../api.ts';
import { linkTo } from '../route.ts';
import { useLoaded } from '../work.ts';

const POLL_WITH_SYNC_MS = 5000;
const POLL_MS = 60_000;

/** Whether the published files have the file's last save. `etag` changes with each save. */
export function FilesBadge({ file, etag }: { file: string; etag: string }): VNode | null {
  const { value, reload } = useLoaded(() => get<EditList>('api/edits'), [file, etag]);
  const edit = value?.edits.find((each) => each.file === file);
  const pollMs = edit && (value?.sync.automatic ? POLL_WITH_SYNC_MS : POLL_MS);
  useEffect(() => {
    if (!pollMs) return undefined;
    const poll = () => document.hidden || reload();
    const timer = setInterval(poll, pollMs);
    addEventListener('focus', poll);
    return () => {
      clearInterval(timer);
      removeEventListener('focus', poll);
    };
  }, [pollMs]);
  if (!value) return null;
  if (!edit) return <span class="badge">in the files</span>;
  const isStuck = edit.conflict ?? value.sync.error;
  return (
    <a class={`badge ${isStuck ? 'failed' : 'stale'}`} href={linkTo('releases', {})}>
      {edit.conflict
        ? 'in conflict with the files'
        : isStuck
          ? 'not in the files: the sync fails'
          : 'not in the files yet'}
    </a>
  );
}
