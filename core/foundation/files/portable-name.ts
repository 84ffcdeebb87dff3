const MAX_NAME_BYTES = 255;

/** Windows takes these for devices, whatever their extension. */
const DEVICE = /^(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[\d¹²³]) *(\.|$)/i;

/** Why Windows, macOS or Linux cannot hold a file or a folder of this name. Nothing if all of them can. */
export function flawOfName(name: string): string | undefined {
  const character = /[<>:"|?*\\\p{Cc}]/u.exec(name)?.[0];
  if (character) return `Windows allows no ${JSON.stringify(character)} in a name`;
  if (/[. ]$/.test(name)) return 'Windows drops a dot or a space at the end of a name';
  if (DEVICE.test(name)) return 'Windows keeps that name for a device';
  if (!name.isWellFormed()) return 'It has half of a character';
  if (new TextEncoder().encode(name).length > MAX_NAME_BYTES) return `A name may have ${MAX_NAME_BYTES} bytes`;
  return undefined;
}

/** A slug that Edgefold has made, changed if need be so that it can name a file anywhere. */
export function portableSlug(slug: string): string {
  // Cutting a slug to length may have split its last character.
  const whole = slug.replace(/\p{Surrogate}$/u, '');
  return DEVICE.test(whole) ? `${whole}-1` : whole;
}
