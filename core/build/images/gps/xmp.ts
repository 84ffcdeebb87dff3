import { textOf } from './bytes.ts';

const SPACE = 0x20;

/** `exif:GPSLatitude` and similar names, and manufacturers' own, such as `drone-dji:Longitude`. */
const NAME = String.raw`[\w.-]{1,40}:(?:GPS\w{0,40}|\w{0,40}(?:Latitude|Longt?itude))`;
const ATTRIBUTE = String.raw`\s${NAME}\s*=\s*(?:"[^"]*"|'[^']*')`;
/** An unclosed element matches to the end of the packet. Otherwise each one would cause another search to the end. */
const ELEMENT = String.raw`<(${NAME})(?:\s[^<>]*?)?(?:/>|>(?:.*?</\1\s*>|.*))`;
const PROPERTY = new RegExp(`${ATTRIBUTE}|${ELEMENT}`, 'gis');

/** Overwrites the GPS properties of an XMP packet with spaces, if they give a position. */
export function eraseXmpLocation(packet: Uint8Array): boolean {
  const properties = [...textOf(packet).matchAll(PROPERTY)];
  const isPosition = (text: string) => /Latitude|Longt?itude|Coordinates|Position/i.test(text) && /[1-9]/.test(text);
  if (!properties.some(([text]) => isPosition(text))) return false;
  for (const { 0: text, index } of properties) packet.fill(SPACE, index, index + text.length);
  return true;
}
