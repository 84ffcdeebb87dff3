import type { Config } from '../../foundation/config/config.ts';
import { type FileRoute, PART_SIZE } from '../../foundation/release/rows.ts';
import { encodePath, urlOfPath } from '../../foundation/urls/address.ts';
import { basePathOf } from '../../foundation/urls/base-path.ts';
import type { ReleaseReader } from '../site/release-reader.ts';
import { type Redirect, redirectTo } from '../site/route.ts';

export const IMAGES = '/_images';

/** A fixed set, since Cloudflare bills each distinct transformation and a visitor must not be able to invent more. */
const WIDTHS = [320, 640, 960, 1280, 1920];

/** Not GIF or AVIF, which may be animated, nor SVG, which needs no sizes. */
const RESIZABLE = /^image\/(jpeg|png|webp)$/;
const VERSION_LENGTH = 12;

/** An image scaled down to `width`. Its URL has the file's hash in it, so it never changes. */
export interface Resized {
  kind: 'image';
  file: FileRoute;
  width: number;
}

function widthsOf({ type, width = 0, size, animated }: FileRoute): number[] {
  // A resized copy may keep only the first frame.
  return RESIZABLE.test(type) && !animated && size <= PART_SIZE ? WIDTHS.filter((each) => each < width) : [];
}

export function srcsetOf(file: FileRoute, config: Config): string | undefined {
  const path = encodePath(file.path);
  const sized = widthsOf(file).map(
    (width) => `${basePathOf(config)}${IMAGES}/${width}/${file.hash.slice(0, VERSION_LENGTH)}${path} ${width}w`,
  );
  if (sized.length === 0) return undefined;
  // The original is offered only if it is no wider than the largest size, since a camera's file is too large to load.
  if (sized.length < WIDTHS.length) sized.push(`${urlOfPath(file.path, config)} ${file.width}w`);
  return sized.join(', ');
}

/** `/_images/WIDTH/VERSION/PATH`. A page that is still open may name an old version, and is sent to the file as it is now. */
export async function findImage(path: string, reader: ReleaseReader): Promise<Resized | Redirect | undefined> {
  const [, digits, version, filePath] = /^\/([1-9]\d*)\/([0-9a-f]+)(\/.+)$/s.exec(path.slice(IMAGES.length)) ?? [];
  const width = Number(digits);
  const file = filePath && WIDTHS.includes(width) ? await reader.file(filePath) : undefined;
  if (!file || !RESIZABLE.test(file.type)) return undefined;
  const isOffered =
    reader.site.resizesImages && widthsOf(file).includes(width) && version === file.hash.slice(0, VERSION_LENGTH);
  return isOffered ? { kind: 'image', file, width } : redirectTo(urlOfPath(file.path, reader.config), 302);
}
