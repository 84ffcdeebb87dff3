import { readdirSync } from 'node:fs';
import { join, relative } from 'node:path';
import { EdgefoldError } from '../../core/foundation/problems/problem.ts';
import { suggest } from '../../core/foundation/problems/suggest.ts';
import { isFolder } from '../read/site-folders.ts';
import type { OldSite } from './old-site/old-site.ts';
import { TOOLS, type Tool, toolsIn } from './tools/tools.ts';

const NAMES = Object.keys(TOOLS);
const MAX_SUGGESTED = 5;

/** The tool that `from` names, or else the one whose config is in the folder. */
export function chooseTool(site: OldSite, from: string | undefined): Tool {
  if (from !== undefined) return toolNamed(from);
  const [first, ...others] = toolsIn(site.dir);
  if (!first) throw noTool(site.dir);
  for (const { key, tool, sign } of others.filter((each) => each.key !== 'obsidian')) {
    const message = `The site was read as ${first.tool.name}’s, but this is a sign of ${tool.name}`;
    site.note({
      code: 'TOOL_UNCERTAIN',
      message,
      remedy: `If that is its tool, migrate with --from ${key}.`,
      file: sign,
    });
  }
  return first.tool;
}

function toolNamed(name: string): Tool {
  const tool = Object.hasOwn(TOOLS, name.toLowerCase()) ? TOOLS[name.toLowerCase()] : undefined;
  if (tool) return tool;
  const near = suggest(name.toLowerCase(), NAMES);
  const remedy = near ? `Did you mean ${near}?` : `Use one of ${NAMES.join(', ')}.`;
  throw new EdgefoldError({ code: 'USAGE', message: `There is no tool called ${name}`, remedy });
}

function noTool(dir: string): EdgefoldError {
  const inner = foldersIn(dir).flatMap((folder) => [folder, ...foldersIn(folder)]);
  const commands = inner
    .filter((folder) => toolsIn(folder).length > 0)
    .slice(0, MAX_SUGGESTED)
    .map((folder) => `edgefold migrate ${relative('.', folder).replace(/^.*\s.*$/, '"$&"')}`);
  const remedy =
    commands.length > 0
      ? ['A folder within it has. Run:', ...commands].join('\n')
      : `Name the folder with the tool’s config, or name the tool with --from: ${NAMES.join(', ')}.\nA plain folder of Markdown needs no migrating: run \`edgefold dev\` on it.`;
  return new EdgefoldError({
    code: 'TOOL_UNKNOWN',
    message: `${dir} has no config of a tool that Edgefold knows`,
    remedy,
  });
}

function foldersIn(dir: string): string[] {
  const names = readdirSync(dir).filter((name) => !/^(\.|node_modules$)/.test(name));
  return names.map((name) => join(dir, name)).filter(isFolder);
}
