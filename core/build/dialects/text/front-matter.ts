/** An included file's text below its front matter, which need not be valid YAML. */
export function withoutFrontMatter(text: string): string {
  return text.replace(/^---\n(?:[\s\S]*?\n)??---[ \t]*\n/, '');
}
