const SCRIPT_FRONT_MATTER = /^---(?:js|javascript|node)[ \t]*\n([\s\S]*?)^---[ \t]*$/my;

/** Front matter between `---js` and `---`: all of it, and the code within. */
export function scriptFrontMatter(text: string): { whole: string; code: string } | undefined {
  const [whole, code = ''] = new RegExp(SCRIPT_FRONT_MATTER).exec(text) ?? [];
  return whole === undefined ? undefined : { whole, code };
}
