import type { Row } from '../../db/rows';
import type { DailyFactor } from '../../engine/daily/daily-moves';
import { type DailyQuote, isDoubtedOn, screenQuotes } from '../../engine/daily/screen-quotes';
import type { DailySeries } from '../../engine/market/daily-market';
import { DAILY_KINDS } from '../../portfolios/markets/followed-series';
import { RISK_CLASSES } from '../../vocabulary/risk-classes';

interface Screened {
  /** With each suspect quote replaced by the last sound one, so that it spoils no later VaR. */
  readonly series: readonly DailySeries[];
  /** Whether a day's loss in these markets rests on a suspect quote. */
  readonly isSuspect: (markets: readonly DailyFactor[], day: string) => boolean;
  readonly suspectRows: Row<'suspect_quotes'>[];
}

/** Screens the quotes of the positions' own month too, because every later loss is measured from its last one. */
export function screenedSince(
  all: readonly DailySeries[],
  monthEnd: string,
  confirmed: readonly DailyQuote[],
): Screened {
  const { series, doubted } = screenQuotes(all, { from: `${monthEnd.slice(0, 7)}-01`, confirmed });
  const inUse = doubted.filter(
    ({ soundAgainOn }) => soundAgainOn === null || soundAgainOn > monthEnd,
  );
  return {
    series,
    isSuspect: (markets, day) =>
      inUse.some(
        (one) =>
          (isDoubtedOn(one, day) || isDoubtedOn(one, monthEnd)) &&
          markets.some(({ kind, name }) => kind === one.kind && name === one.name),
      ),
    suspectRows: inUse
      .flatMap(({ suspects }) => suspects)
      .map(({ kind, name, tenorYears, day, value, soundDay, soundValue }) => ({
        risk_class: RISK_CLASSES.find((riskClass) => DAILY_KINDS[riskClass] === kind)!,
        factor: name,
        tenor_years: tenorYears ?? null,
        day,
        value,
        sound_day: soundDay,
        sound_value: soundValue,
      })),
  };
}
