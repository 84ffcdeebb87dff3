/** The folder of the content that uploads go to. */
export const UPLOADS = 'media';

/** Whether a folder of the content is that one or lies within it. On many disks `Media` is the same folder. */
export function isInUploads(node: string): boolean {
  return node.split('/', 1)[0]?.toLowerCase() === UPLOADS;
}
