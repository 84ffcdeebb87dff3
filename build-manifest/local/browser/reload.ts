// Runs in each page under `dev`. It is served as one file, so it may import only types.
import type { DevState, ShownProblem } from './state.ts';

const OVERLAY_CSS = `
dialog { inset: 0; margin: 8vh auto auto; box-sizing: border-box; width: min(56rem, 94vw); max-height: 84vh; padding: 1.5rem;
  border: 0; border-top: .4rem solid #f0716f; border-radius: .5rem; background: #1b1e22; color: #e8eaec; direction: ltr;
  font: 16px/1.5 system-ui, sans-serif; }
dialog::backdrop { background: #000a; }
section + section { margin-top: 1.5rem; padding-top: 1.5rem; border-top: 1px solid #3a4047; }
h2 { margin: .25rem 0 .75rem; color: #ffb3b0; font-size: 1.1rem; }
code, pre { font: 14px/1.6 ui-monospace, monospace; }
pre { margin: 0; padding: .5rem 0; overflow: auto; border-radius: .3rem; background: #101214; color: #a7afb7; }
pre > * { display: block; padding: 0 .75rem; }
mark { background: #58262a; color: #fff; }
p { margin: .75rem 0 0; white-space: pre-wrap; }
button { float: right; padding: .2rem .7rem; border: 1px solid #59616a; border-radius: .3rem; background: none; color: inherit; font: inherit; }`;
const SHEETS = 'link[rel~="stylesheet"]';
const MAX_SHOWN = 20;

const scriptData = document.querySelector<HTMLElement>('script[data-events][data-pages]')?.dataset ?? {};
let styles = scriptData.styles;
let shown = '[]';
let source: EventSource | undefined;

function make(tag: string, ...children: (Node | string)[]): HTMLElement {
  const element = document.createElement(tag);
  element.append(...children);
  return element;
}

function describe({ file, line, column, message, remedy, excerpt }: ShownProblem): HTMLElement {
  const lines = excerpt.map((each) =>
    make(each.line === line ? 'mark' : 'span', `${String(each.line).padStart(4)}  ${each.text}`),
  );
  const place = [file, line, line && column].filter(Boolean).join(':');
  return make(
    'section',
    make('code', place),
    make('h2', message),
    ...(lines.length > 0 ? [make('pre', ...lines)] : []),
    make('p', remedy),
  );
}

function showProblems(all: ShownProblem[]): void {
  const problems = all.filter(({ path }) => path === undefined || path === location.pathname);
  if (JSON.stringify(problems) === shown) return;
  shown = JSON.stringify(problems);
  document.querySelector('edgefold-overlay')?.remove();
  if (problems.length === 0) return;
  const root = document.documentElement.appendChild(make('edgefold-overlay')).attachShadow({ mode: 'open' });
  // Not a style element, which the site's Content-Security-Policy could refuse.
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(OVERLAY_CSS);
  root.adoptedStyleSheets = [sheet];
  const dialog = root.appendChild(document.createElement('dialog'));
  const rest = problems.length > MAX_SHOWN ? [make('p', `…and ${problems.length - MAX_SHOWN} more.`)] : [];
  dialog.ariaLabel = 'Errors in the site';
  dialog.appendChild(make('button', 'Close')).onclick = () => dialog.close();
  dialog.append(...problems.slice(0, MAX_SHOWN).map(describe), ...rest);
  dialog.showModal();
}

/** The old sheets stay until the new ones have loaded, so nothing flickers. */
async function swapStyles(version: string): Promise<void> {
  const page = new DOMParser().parseFromString(await (await fetch(location.href)).text(), 'text/html');
  const old = [...document.querySelectorAll<HTMLLinkElement>(SHEETS)].filter(isSameOrigin);
  const fresh = [...page.querySelectorAll<HTMLLinkElement>(SHEETS)]
    .map((link) => document.importNode(link))
    .filter(isSameOrigin);
  const loaded = fresh.map((link) => {
    // A sheet in public/ keeps its URL.
    link.href += `${link.href.includes('?') ? '&' : '?'}${version}`;
    return new Promise((done) => Object.assign(link, { onload: done, onerror: done }));
  });
  if (old.length > 0) old.at(-1)?.after(...fresh);
  else document.head.append(...fresh);
  await Promise.all(loaded);
  for (const link of old) link.remove();
}

function isSameOrigin(link: HTMLLinkElement): boolean {
  return URL.parse(link.href)?.origin === location.origin;
}

/** A browser has six connections to a host, so hidden tabs give theirs up. */
function follow(): void {
  source?.close();
  if (document.hidden) return;
  let swapping = Promise.resolve();
  source = new EventSource(scriptData.events ?? '');
  source.onmessage = ({ data }) => {
    const state = JSON.parse(data) as DevState;
    if (state.pages !== scriptData.pages) return location.reload();
    if (state.styles !== styles)
      swapping = swapping.then(() => swapStyles(state.styles)).catch(() => location.reload());
    styles = state.styles;
    showProblems(state.problems);
  };
}

document.addEventListener('visibilitychange', follow);
follow();
