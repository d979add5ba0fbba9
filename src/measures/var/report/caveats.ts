// What a reader must know before comparing figures.
import { ALL } from '../../../engine/codes';
import { sumOf } from '../../../engine/numerics/moments';
import { methodName } from '../../../publish/names';
import type { Results, SystemResults } from '../../../publish/reading/results';
import { percent } from '../../../vocabulary/formats';
import { type ClassOrAll, classWord } from '../../../vocabulary/risk-classes';
import { COMMA, en, joined, listed, say, SPACE, type Text, zh } from '../../../vocabulary/text';
import { figuresOf } from './figures';

export const SCOPE = say(
  "These figures cover the positions in the banks' market-risk returns: the trading book. Bonds and shares in the banking book (such as FVOCI), loans and credit losses are left out, so a bank's whole loss can be far larger.",
  '本報告僅涵蓋銀行市場風險申報表所列部位，即交易簿；不含銀行簿的債券與股票（如 FVOCI）、放款及信用損失，銀行整體的損失可能遠高於此。',
);

export const STRESS_BELOW_VAR = say(
  'Stress VaR looks back only on recent years, so it lies below VaR where those were calmer than the forecast.',
  '壓測 VaR 僅回溯近年；該期間若較目前的預測平穩，壓測 VaR 即會低於 VaR。',
);

/** Whether the department's stress VaR is below its own VaR, or below the headline. */
export function isStressBelowVar(results: Results, riskClass: ClassOrAll = ALL): boolean {
  const figures = figuresOf(results);
  const stress = figures.total(riskClass, 'stress') ?? Infinity;
  return ([results.run.lead, 'univariate'] as const).some(
    (method) => stress < (figures.total(riskClass, method) ?? 0),
  );
}

/** A joint model's ES is a constant times its VaR, and must not be read as a second estimate. */
export function fixedShortfallNote({ rows }: Results): Text | false {
  const multiples = (['challenger', 'daily'] as const).flatMap((method) => {
    const row = rows.var.find((one) => one.method === method && one.var > 0 && one.es !== null);
    return row ? joined([methodName(method), (row.es! / row.var).toFixed(2)], ' ') : [];
  });
  const list = joined(multiples, COMMA);
  return (
    multiples.length > 0 &&
    say(
      en`These models' ES is always the same multiple of their VaR, and so says nothing more about the tail: ${list}.`,
      zh`下列模型的 ES 恆為其 VaR 的固定倍數，並未提供尾端風險的額外資訊：${list}。`,
    )
  );
}

/** A smaller gap between the banks listed and the reported total is rounding. */
const LEAST_GAP = 0.005;

/** Follows `mixed`, which says which columns are whose, with how much the banks listed hold. Nothing if they hold it all. */
export function coverageNote(results: Results | SystemResults, mixed: Text): Text | false {
  if (!('banks' in results)) return false;
  const system = figuresOf(results);
  const shares = results.run.classes.flatMap((riskClass) => {
    const exposures = system.factors(riskClass).map((factor) => ({
      whole: system.exposure(riskClass, factor) ?? 0,
      listed: sumOf(results.banks, (bank) => figuresOf(bank).exposure(riskClass, factor) ?? 0),
    }));
    const size = sumOf(exposures, ({ whole }) => Math.abs(whole));
    if (
      size === 0 ||
      sumOf(exposures, ({ whole, listed }) => Math.abs(whole - listed)) <= LEAST_GAP * size
    )
      return [];
    const share = percent(sumOf(exposures, ({ listed }) => Math.abs(listed)) / size, 0);
    return say(
      en`${share} of the reported ${classWord(riskClass)} exposure`,
      zh`${classWord(riskClass)}曝險申報合計的 ${share}`,
    );
  });
  return (
    results.banks.length > 0 &&
    shares.length > 0 &&
    joined(
      [mixed, say(en`The banks listed hold ${listed(shares)}.`, zh`所列銀行占${listed(shares)}。`)],
      SPACE,
    )
  );
}

export const SYSTEM_ROW_IS_REPORTED = say(
  "The system's row is on the reported totals.",
  '全體銀行一列以申報合計計算。',
);
