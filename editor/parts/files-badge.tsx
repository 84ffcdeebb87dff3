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
    const poll = () => {
      if (!document.hidden) reload();
    };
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
  let label = 'not in the files yet';
  if (edit.conflict) label = 'in conflict with the files';
  else if (isStuck) label = 'not in the files: the sync fails';
  return (
    <a class={`badge ${isStuck ? 'failed' : 'stale'}`} href={linkTo('releases', {})}>
      {label}
    </a>
  );
}
