import { Hash, type Tokenizer } from 'liquidjs';
import { EdgefoldError } from '../../problems/problem.ts';
import { syntax } from '../runtime/syntax-error.ts';

/** Reads `name: value` pairs to the end of a tag. LiquidJS would ignore whatever follows them, such as a filter. */
export function readOptions(tokenizer: Tokenizer, tag: string): Hash {
  const options = new Hash(tokenizer);
  tokenizer.skipBlank();
  if (tokenizer.end()) return options;
  throw new EdgefoldError(
    syntax(
      `Unexpected ${tokenizer.snapshot()} in {% ${tag} %}.`,
      'Write options as name: value. To filter a value, give it a name with {% assign %} first.',
    ),
  );
}
