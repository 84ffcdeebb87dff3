import { inlineEnd, plainText } from '../../../foundation/html/plain-text.ts';
import { addAttribute, elements, type HtmlToken, isOpen } from '../../../foundation/html/tokens.ts';

const TASK_BOX = /^<input type="checkbox" disabled="" (?:checked="" )?\/>$/;

/** Names each task's checkbox after its text, which needs no translating. */
export function labelTasks(tokens: readonly HtmlToken[]): void {
  tokens.forEach((box, index) => {
    if (box.name !== 'input' || !TASK_BOX.test(box.html)) return;
    const item = tokens[isOpen(tokens[index - 1], 'p') ? index - 3 : index - 1];
    if (!isOpen(item, 'li')) return;
    addAttribute(item, 'class', 'task-list-item');
    addAttribute(box, 'aria-label', plainText(tokens.slice(index, inlineEnd(tokens, index))) || 'Task');
  });
}

/** A wide table must scroll in a box that the keyboard can reach; `display: block` on it would hide its structure. */
export function makeTablesScroll(tokens: readonly HtmlToken[]): void {
  let outerStart = Number.POSITIVE_INFINITY;
  for (const [start, end] of elements(tokens, 'table').reverse()) {
    const opening = tokens[start];
    const closing = tokens[end];
    if (start > outerStart || !opening || !closing) continue;
    outerStart = start;
    opening.output = ['<div class="table-scroll" tabindex="0">', opening.html];
    closing.output = [closing.html, '</div>'];
  }
}
