import type { VNode } from 'preact';
import { linkTo } from '../route.ts';

const TABS = { entry: 'Form', source: 'Source', history: 'History' };

/** The ways to look at one file. Only an entry has a form. */
export function FileTabs({
  file,
  current,
  isEntry = true,
}: {
  file: string;
  current: keyof typeof TABS;
  isEntry?: boolean;
}): VNode {
  return (
    <nav class="tabs" aria-label="Views of this file">
      {Object.entries(TABS)
        .filter(([screen]) => isEntry || screen !== 'entry')
        .map(([screen, name]) => (
          <a key={screen} href={linkTo(screen, { file })} aria-current={screen === current ? 'page' : undefined}>
            {name}
          </a>
        ))}
    </nav>
  );
}
