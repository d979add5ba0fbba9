import type { RiskClass } from '../../engine/codes';
import type { Wording } from '../../engine/wording';

/** What a reader should know of a figure, in English and in Traditional Chinese. */
export interface Note {
  /** Such as `replaced`, `pinned` or `ols_fallback`. */
  readonly code: string;
  readonly severity: 'warning' | 'note';
  readonly message: string;
  readonly message_zh: string;
}

export function note(
  code: string,
  severity: Note['severity'],
  message: string,
  message_zh: string,
): Note {
  return { code, severity, message, message_zh };
}

/** A risk class inside a sentence. */
export const classWords: Record<RiskClass, Wording> = {
  fx: ['FX', '外匯'],
  equity: ['equity', '股權'],
  rates: ['interest-rate', '利率'],
};
