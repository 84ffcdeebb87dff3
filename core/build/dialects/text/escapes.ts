export const characterReference = (character: string) => `&#${character.charCodeAt(0)};`;

/** Text that shows as it is, whether Markdown or HTML is around it. */
export function asText(text: string): string {
  return text.replace(/[\n!#$&*+:<=>[\\\]_`{|}~-]|^ | $|(?<=^\d{1,9})[.)]/g, characterReference);
}

/** The TeX of a formula that was written to pass through Markdown first. */
export function unescapedTex(typed: string): string {
  return typed.replace(/\\([\\_*[\]])/g, '$1');
}
