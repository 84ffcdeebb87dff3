import { mediaTypeOf } from '../../../core/foundation/files/media-type.ts';

const MEDIA = /^(image|video|audio)\/|^application\/pdf/;

export const isMarkdown = (file: string) => /\.(mdx?|markdown)$/i.test(file);

export const isMedia = (file: string) => MEDIA.test(mediaTypeOf(file));
