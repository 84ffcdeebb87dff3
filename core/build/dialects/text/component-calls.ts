import { escapeAttribute } from 'entities/escape';

/** Each prop as `name={value}`, on one line. */
export function writtenProps(props: object): string[] {
  const json = (value: unknown) => JSON.stringify(value ?? null).replace(/[\u2028\u2029]/g, ' ');
  return Object.entries(props).map(([key, value]) => `${key}={${json(value)}}`);
}

export function tabOpening(label: string, isDefault = false): string {
  return `:::tab{label="${escapeAttribute(label)}"${isDefault ? ' default' : ''}}`;
}
