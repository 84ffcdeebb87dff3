import { throwIfAny } from '../../core/problems/problem.ts';
import type { Status } from '../../core/release/protocol.ts';
import { Builder, type BuildResult, type RemoteBase, withBuild } from '../builder.ts';
import type { Reporting } from '../progress.ts';
import { AdminClient, type Target } from './admin-client.ts';
import { type Uploaded, upload } from './upload.ts';

export type PublishResult = BuildResult & Uploaded;

/**
 * Builds a site, uploads the objects that the live site lacks, and switches it to the new release in one step. If any
 * file is in error it throws, and nothing is published.
 *
 * @example
 * await publish({ dir: 'my-site', to: 'https://example.com' });
 */
export async function publish(target: Target & Reporting): Promise<PublishResult> {
  const client = new AdminClient(target);
  const builder = new Builder(target.dir ?? '.', target);
  // Asked first, so that a wrong address or token is known before a long build.
  const { release } = await client.json<Status>('status');
  const remote: RemoteBase = {
    liveId: release?.id,
    async object(id) {
      const { status, bytes } = await client.send(`objects/${id}`, { accept: [404] });
      return status === 404 ? undefined : bytes;
    },
  };
  return withBuild(builder, { remote }, async (built) => {
    throwIfAny(built.result.errors);
    const uploaded = await upload(built, client, { onProgress: target.onProgress });
    await builder.keep(built.release);
    return { ...built.result, ...uploaded };
  });
}
