import { MissingObjectError } from '../../core/foundation/tree/objects.ts';

/** For reads of the live release. If R2 has lost one of its objects, a publish is the repair and must not fail on that. */
export async function unlessLost<Value>(read: Promise<Value>): Promise<Value | undefined> {
  try {
    return await read;
  } catch (error) {
    if (error instanceof MissingObjectError) return undefined;
    throw error;
  }
}
