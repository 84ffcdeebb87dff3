import core from 'highlight.js/lib/core';
import bash from 'highlight.js/lib/languages/bash';
import c from 'highlight.js/lib/languages/c';
import cpp from 'highlight.js/lib/languages/cpp';
import csharp from 'highlight.js/lib/languages/csharp';
import css from 'highlight.js/lib/languages/css';
import diff from 'highlight.js/lib/languages/diff';
import django from 'highlight.js/lib/languages/django';
import dockerfile from 'highlight.js/lib/languages/dockerfile';
import go from 'highlight.js/lib/languages/go';
import graphql from 'highlight.js/lib/languages/graphql';
import http from 'highlight.js/lib/languages/http';
import ini from 'highlight.js/lib/languages/ini';
import java from 'highlight.js/lib/languages/java';
import javascript from 'highlight.js/lib/languages/javascript';
import json from 'highlight.js/lib/languages/json';
import kotlin from 'highlight.js/lib/languages/kotlin';
import lua from 'highlight.js/lib/languages/lua';
import makefile from 'highlight.js/lib/languages/makefile';
import markdown from 'highlight.js/lib/languages/markdown';
import nginx from 'highlight.js/lib/languages/nginx';
import php from 'highlight.js/lib/languages/php';
import powershell from 'highlight.js/lib/languages/powershell';
import python from 'highlight.js/lib/languages/python';
import ruby from 'highlight.js/lib/languages/ruby';
import rust from 'highlight.js/lib/languages/rust';
import scss from 'highlight.js/lib/languages/scss';
import shell from 'highlight.js/lib/languages/shell';
import sql from 'highlight.js/lib/languages/sql';
import swift from 'highlight.js/lib/languages/swift';
import typescript from 'highlight.js/lib/languages/typescript';
import xml from 'highlight.js/lib/languages/xml';
import yaml from 'highlight.js/lib/languages/yaml';
import { LIMITS } from '../../../foundation/formats/limits.ts';

const GRAMMARS = {
  bash,
  c,
  cpp,
  csharp,
  css,
  diff,
  dockerfile,
  django,
  go,
  graphql,
  http,
  ini,
  java,
  javascript,
  json,
  kotlin,
  lua,
  makefile,
  markdown,
  nginx,
  php,
  powershell,
  python,
  ruby,
  rust,
  scss,
  shell,
  sql,
  swift,
  typescript,
  xml,
  yaml,
};

/** Aliases in addition to those that the grammars declare, such as `ts`, `jsonc`, `toml` and `html`. */
const ALIASES = {
  bash: ['shellscript', 'env', 'dotenv'],
  django: ['liquid', 'njk', 'nunjucks', 'twig', 'jinja2'],
  ini: ['cfg', 'conf', 'properties'],
  json: ['json5', 'jsonl'],
  markdown: ['mdx'],
  scss: ['less'],
  xml: ['vue', 'vue-html', 'svelte', 'astro', 'htm'],
};

let highlighter: typeof core | undefined;

/** Uses a private instance, so that a plugin that registers languages cannot make cached compiles out of date. */
function createHighlighter(): typeof core {
  const created = core.newInstance();
  for (const [name, grammar] of Object.entries(GRAMMARS)) created.registerLanguage(name, grammar);
  for (const [languageName, aliases] of Object.entries(ALIASES)) created.registerAliases(aliases, { languageName });
  return created;
}

/** The code as HTML with `hljs-` classes, or nothing for a language that is not known. */
export function highlight(code: string, language: string): string | undefined {
  // Some grammars take quadratic time on minified code.
  if (code.length > LIMITS.highlightLength) return undefined;
  if (code.split('\n').some((line) => line.length > LIMITS.highlightLineLength)) return undefined;
  highlighter ??= createHighlighter();
  if (!highlighter.getLanguage(language)) return undefined;
  return highlighter.highlight(code, { language, ignoreIllegals: true }).value;
}
