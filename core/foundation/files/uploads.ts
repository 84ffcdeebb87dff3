/** The folder of the content that uploads go to. */
export const UPLOADS = 'media';

/** Whether a content folder is the uploads folder or inside it. Case is ignored, as it is on many disks. */
export function isInUploads(node: string): boolean {
  return node.split('/', 1)[0]?.toLowerCase() === UPLOADS;
}
