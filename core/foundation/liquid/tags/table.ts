import {
  CaptureTag,
  CaseTag,
  type Context,
  CycleTag,
  type Emitter,
  evalToken,
  type Liquid,
  type TagToken,
  type TopLevelToken,
  TypeGuards,
  Value,
} from 'liquidjs';
import { Captured } from '../../html/html.ts';
import { unbox } from '../runtime/box.ts';
import { renderOf } from '../runtime/context.ts';
import type { Steps } from '../runtime/driver.ts';
import { same } from '../runtime/operators.ts';
import { renderParts } from '../runtime/renderer.ts';
import { LayoutBlockTag, LayoutTag } from './layout.ts';
import { For, Tablerow } from './loops.ts';
import { PartialTag } from './partial.ts';

class Capture extends CaptureTag {
  override *render(context: Context): Steps<void> {
    Reflect.set(context.bottom(), this.variable, new Captured(yield* renderParts(this.templates, context)));
  }
}

/** LiquidJS's `case` does not use the `==` operator, so it would bypass our comparison. */
class Case extends CaseTag {
  override *render(context: Context, output: Emitter): Steps<void> {
    const subject = unbox(yield this.value.value(context));
    let matched = false;
    for (const { values, templates } of this.branches) {
      for (const value of values) {
        const candidate = unbox(yield evalToken(value, context));
        const isSame = yield same(subject, candidate, renderOf(context));
        if (!isSame) continue;
        matched = true;
        yield renderParts(templates, context, output);
        break;
      }
    }
    if (!matched) yield renderParts(this.elseTemplates, context, output);
  }
}

/** LiquidJS's `cycle` finds an unknown filter only when it renders. Building each `Value` here throws at parse time. */
class Cycle extends CycleTag {
  constructor(token: TagToken, rest: TopLevelToken[], liquid: Liquid) {
    super(token, rest, liquid);
    for (const candidate of this.arguments()) {
      if (TypeGuards.isFilteredValueToken(candidate)) new Value(candidate, liquid);
    }
  }
}

/** The tags that replace LiquidJS's. The rest are used as they are. */
export const TAGS: Liquid['tags'] = {
  block: LayoutBlockTag,
  capture: Capture,
  case: Case,
  cycle: Cycle,
  for: For,
  include: PartialTag,
  layout: LayoutTag,
  render: PartialTag,
  tablerow: Tablerow,
};
