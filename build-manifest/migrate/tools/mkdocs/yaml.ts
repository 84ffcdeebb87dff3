import { isMap, isScalar, isSeq, parseDocument, Scalar, visit } from 'yaml';
import { objectAt } from '../../../../core/build/dialects/values/values.ts';
import type { Json, JsonObject } from '../../../../core/foundation/json/json.ts';
import { EdgefoldError } from '../../../../core/foundation/problems/problem.ts';
import { orNote } from '../../old-site/notes.ts';
import type { OldSite } from '../../old-site/old-site.ts';

/** YAML as MkDocs reads it. The environment is taken to be unset, so `!ENV` gives its default. Python objects give nothing. */
export function readYaml(site: OldSite, file: string): Json {
  const document = parseDocument(site.text(file), { uniqueKeys: false, merge: true, logLevel: 'silent' });
  const [error] = document.errors;
  if (error) {
    const message = `This file cannot be read: ${error.message.split(' at line', 1).join()}`;
    throw new EdgefoldError({
      code: 'YAML_SYNTAX',
      message,
      remedy: 'Correct it.',
      file,
      line: error.linePos?.[0].line,
    });
  }
  visit(document, (key, node) => {
    if (!isScalar(node) && !isSeq(node) && !isMap(node)) return undefined;
    if (node.tag === '!ENV')
      return isSeq(node) && node.items.length > 1 ? (node.items.at(-1) as Scalar) : new Scalar(null);
    if (node.tag === '!relative') return new Scalar(isScalar(node) ? node.value : null);
    if (node.tag?.includes('python/')) return new Scalar(null);
    // MkDocs reads YAML 1.1. A `no` that is a language or a title is more likely meant as text, so it stays.
    const isSwitch =
      key === 'value' && isScalar(node) && node.type === 'PLAIN' && /^(?:yes|on|off)$/i.test(String(node.value));
    return isSwitch ? new Scalar(!/off/i.test(String(node.value))) : undefined;
  });
  try {
    return document.toJS() as Json;
  } catch (cause) {
    const message = `This file cannot be read: ${(cause as Error).message}`;
    throw new EdgefoldError({ code: 'YAML_SYNTAX', message, remedy: 'Correct it.', file });
  }
}

/** A plugin's own file, which need not exist. If it cannot be read, that is noted. */
export function optionalYaml(site: OldSite, file: string): JsonObject {
  return orNote(site, () => (site.hasFile(file) ? objectAt(readYaml(site, file)) : {})) ?? {};
}
