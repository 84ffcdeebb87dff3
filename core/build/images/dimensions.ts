import { imageSize } from 'image-size';
import { isAnimated } from './animation.ts';

/** An image's size as a browser shows it, and whether it moves, from the start of its file. Nothing if it is unreadable. */
export function dimensionsOf(bytes: Uint8Array): { width: number; height: number; animated?: true } | undefined {
  try {
    const { width, height, orientation = 1 } = imageSize(bytes);
    if (!(width > 0 && height > 0)) return undefined;
    // EXIF orientations from 5 up turn the picture on its side.
    const size = orientation >= 5 ? { width: height, height: width } : { width, height };
    return isAnimated(bytes) ? { ...size, animated: true } : size;
  } catch {
    return undefined;
  }
}
