import type { DialectPage } from '../../compile/markdown/dialect.ts';

/** Where a file may be: in each of `markdown.includeDirs`, or else in the site's folder. */
export function namesInDirs(file: string, { options }: DialectPage): string[] {
  return (options.includeDirs ?? ['']).map((dir) => `/${dir ? `${dir}/` : ''}${file.replace(/^\.?\//, '')}`);
}

/** A part of a file, with no line break after it. As in MkDocs, a range of lines may run past the end of the file. */
export function includedText(names: string[], part: string, line: number, page: DialectPage): string | undefined {
  const remote = names.find((name) => /https?:\/\//.test(name));
  if (remote) {
    const message = `${remote.replace(/^.*?(?=https?:)/, '')} cannot be included: a build reads nothing from the network`;
    page.warn({ code: 'INCLUDE_REFUSED', message, remedy: 'Copy the file into the site, and include that.', line });
    return undefined;
  }
  const toEnd = /^L\d/.test(part) ? part.replace(/-\d+$/, '-') : part;
  const isTooLong = page.options.textIncludes?.some(
    (each) =>
      names.includes(each.name) && each.part === part && each.included?.failure?.code === 'INCLUDE_PART_MISSING',
  );
  const retries = isTooLong === true && toEnd !== part;
  const included =
    page.include(names, { line, part, isOptional: retries }) ??
    (retries ? page.include(names, { line, part: toEnd }) : undefined);
  return included?.text.replace(/\n$/, '');
}

export function indented(text: string, indent: string): string {
  return text.replace(/^(?=.)/gm, indent);
}
