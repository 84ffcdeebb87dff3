import { type HtmlToken, tokenizeHtml } from '../../../foundation/html/tokens.ts';
import { DIRECTIVE_END } from '../../compile/markdown/components.ts';
import { componentMark } from '../../compile/markdown/tag-syntax.ts';
import { isEmptyElement } from '../attributes/written-tokens.ts';
import { hasClass } from './material.ts';

type Role = 'grid' | 'grid of cards' | 'list of cards' | 'card' | 'block as card' | 'other';

const mark = (source: string) => tokenizeHtml(componentMark(source, 1));

/** Makes Edgefold's cards of Material's `<div class="grid cards">` around a list, and of blocks with the class `card`. */
export function withCards(tokens: HtmlToken[]): HtmlToken[] {
  if (!tokens.some((token) => hasClass(token, 'grid'))) return tokens;
  const open: { name: string; role: Role }[] = [];
  return tokens.flatMap((token) => {
    if (token.kind === 'open' && !isEmptyElement(token)) {
      const role = roleOf(token, open.at(-1)?.role);
      open.push({ name: token.name, role });
      if (role === 'other' || role === 'list of cards') return role === 'other' ? token : [];
      if (role === 'block as card') return [...mark(':::card'), token];
      return mark(role === 'card' ? ':::card' : ':::cards');
    }
    const role = token.kind === 'close' && open.at(-1)?.name === token.name ? open.pop()?.role : 'other';
    if (role === 'other' || role === 'list of cards') return role === 'other' ? token : [];
    return role === 'block as card' ? [token, ...mark(DIRECTIVE_END)] : mark(DIRECTIVE_END);
  });
}

function roleOf(tag: HtmlToken, parent: Role | undefined): Role {
  if (tag.name === 'div' && hasClass(tag, 'grid')) return hasClass(tag, 'cards') ? 'grid of cards' : 'grid';
  if (parent === 'grid of cards' && /^[ou]l$/.test(tag.name)) return 'list of cards';
  if (parent === 'list of cards' && tag.name === 'li') return 'card';
  return parent?.startsWith('grid') && hasClass(tag, 'card') ? 'block as card' : 'other';
}
