import { type AST, RegExpParser, visitRegExpAST } from '@eslint-community/regexpp';
import { LRUCache } from 'lru-cache';

/** Enough for an ordinary pattern on hundreds of thousands of characters. */
const MAX_STEPS = 2_000_000;

type Positions = ReadonlySet<number>;
type Compiled = { root: AST.Pattern; flags: string; atoms: Map<string, RegExp> };

const compiled = new LRUCache<string, Compiled>({ max: 500, memoMethod: compile });

/** Why `pattern` cannot be used, if it cannot. */
export function patternFlaw(pattern: string): string | undefined {
  try {
    compiled.memo(pattern);
    return undefined;
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    return error.message.replace(/^.*: /s, '').replace(/^./, (letter) => letter.toLowerCase());
  }
}

/**
 * Whether all of `text` matches, as for the pattern of an HTML input; nothing when finding out would take too long.
 * A RegExp backtracks and cannot be interrupted, so `(\w+ ?)*` on one sentence would hang a build or the Worker. Here
 * every way to match advances together, as a set of positions.
 */
export function matchesPattern(pattern: string, text: string): boolean | undefined {
  const { root, flags, atoms } = compiled.memo(pattern);
  let steps = 0;

  const either = (alternatives: AST.Alternative[], starts: Positions): Positions =>
    new Set(alternatives.flatMap(({ elements }) => [...elements.reduce((at, node) => advance(node, at), starts)]));

  function advance(node: AST.Element, starts: Positions): Positions {
    steps += starts.size;
    if (starts.size === 0 || steps > MAX_STEPS) return new Set();
    if (node.type === 'Group' || node.type === 'CapturingGroup') return either(node.alternatives, starts);
    if (node.type === 'Quantifier') return repeat(node, starts);
    if (node.type === 'Assertion' && (node.kind === 'lookahead' || node.kind === 'lookbehind')) {
      return lookAround(node, starts);
    }
    const atom = atoms.get(node.raw) ?? new RegExp(node.raw === '\\' ? '\\\\' : node.raw, flags);
    atoms.set(node.raw, atom);
    const ends = new Set<number>();
    for (const start of starts) {
      atom.lastIndex = start;
      if (atom.test(text)) ends.add(atom.lastIndex);
    }
    return ends;
  }

  function repeat({ element, min, max }: AST.Quantifier, starts: Positions): Positions {
    let frontier = starts;
    for (let count = 0; count < min && frontier.size > 0; count++) frontier = advance(element, frontier);
    const ends = new Set(frontier);
    for (let count = min; count < max && frontier.size > 0; count++) {
      frontier = new Set([...advance(element, frontier)].filter((end) => !ends.has(end)));
      for (const end of frontier) ends.add(end);
    }
    return ends;
  }

  function lookAround({ kind, alternatives, negate }: AST.LookaroundAssertion, starts: Positions): Positions {
    const behind = kind === 'lookbehind' && either(alternatives, new Set(Array(text.length + 1).keys()));
    const holds = (at: number) => (behind ? behind.has(at) : either(alternatives, new Set([at])).size > 0);
    return new Set([...starts].filter((at) => holds(at) !== negate));
  }

  const matches = either(root.alternatives, new Set([0])).has(text.length);
  return steps > MAX_STEPS ? undefined : matches;
}

function compile(pattern: string): Compiled {
  const parse = (unicode: boolean) =>
    new RegExpParser({ ecmaVersion: 2024 }).parsePattern(pattern, 0, pattern.length, { unicode });
  let root: AST.Pattern;
  let flags = 'uy';
  try {
    root = parse(true);
  } catch (error) {
    // People write `\-` and `\_`, which Unicode mode refuses. Outside it, `\p{L}` would silently mean the letter p.
    if (/\\[pPu]\{/.test(pattern)) throw error;
    root = parse(false);
    flags = 'y';
  }
  visitRegExpAST(root, {
    onBackreferenceEnter() {
      throw new SyntaxError('backreferences are not supported');
    },
  });
  return { root, flags, atoms: new Map() };
}
