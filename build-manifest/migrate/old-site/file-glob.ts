/** A glob for `exclude` or `defaults` that stands for one file or folder of the site. */
export function globOf(file: string): string {
  return `/${file.replace(/[*{}]/g, '*')}`;
}
