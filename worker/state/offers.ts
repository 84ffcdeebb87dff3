import { Design } from '../../core/cascade/design.ts';
import { EdgefoldError } from '../../core/problems/problem.ts';
import type { Root } from '../../core/release/release.ts';
import type { Nodes } from '../../core/tree/nodes.ts';

/** Refuses a release that needs what the Worker lacks. `offers` are the Worker's filters and tags, if they are known. */
export async function requireOffers(root: Root, offers: string[] | undefined, nodes: Nodes): Promise<void> {
  if (!offers) return;
  const design = await Design.of(root, nodes);
  const lacking = [...design.needs].filter(([need]) => !offers.includes(need));
  if (lacking.length === 0) return;
  throw new EdgefoldError({
    code: 'WORKER_LACKS_EXTENSION',
    message: `The templates use what the running Worker lacks: ${lacking.map(([need]) => `the ${need}`).join(', ')}`,
    remedy:
      'Pass its plugin to createWorker({ plugins }) in the Worker’s entry, and run `edgefold deploy`. If it is Edgefold’s own, the deploy is enough.',
    file: lacking[0]?.[1],
  });
}
