import type { DialectName } from '../../foundation/config/dialects.ts';
import type { LinkReader } from '../compile/markdown/dialect.ts';
import { docusaurusLinkNames } from './docusaurus/links.ts';
import { hugoLinks } from './hugo/links.ts';
import { liquidLinks } from './liquid/links.ts';
import { starlightLinkNames } from './starlight/links.ts';

/** These are apart from `DIALECTS`, so that linking does not load the compiler. */
export const LINK_READERS: Partial<Record<DialectName, LinkReader>> = {
  docusaurus: (...link) => ({ before: docusaurusLinkNames(...link) }),
  eleventy: liquidLinks,
  hugo: hugoLinks,
  jekyll: liquidLinks,
  starlight: (...link) => ({ before: starlightLinkNames(...link) }),
};
