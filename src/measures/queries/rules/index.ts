import type { QueryRule } from '../../../vocabulary/queries';
import { capitalRatio } from './capital-ratio';
import { code } from './code';
import { duplicate } from './duplicate';
import { jump } from './jump';
import { missing } from './missing';
import { otherClass } from './other-class';
import { ownFundsChange } from './own-funds-change';
import { peers } from './peers';
import type { Rule } from './rule';
import { shift } from './shift';
import { sign } from './sign';
import { size } from './size';
import { swap } from './swap';
import { unanswered } from './unanswered';
import { unchanged } from './unchanged';
import { unit } from './unit';

/** `QUERY_RULES` gives their order. Those that ask whose figures they are come first. */
export const RULES: Record<QueryRule, Rule> = {
  duplicate,
  code,
  swap,
  missing,
  unchanged,
  otherClass,
  capitalRatio,
  ownFundsChange,
  unit,
  sign,
  shift,
  jump,
  peers,
  size,
  unanswered,
};
