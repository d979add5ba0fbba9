import { groupBy } from '../../engine/numerics/group-by';
import type { Portfolio } from '../../portfolios/portfolio';
import type { RiskFactor } from '../../portfolios/risk-factor';
import { type Shock, shockOf } from '../../portfolios/shock';
import type { ScenarioSettings } from '../../settings/sections/scenarios';
import { say } from '../../vocabulary/text';
import type { Scenario } from './scenario';

const HOME_MARKET = 'TW';

/**
 * The severe test of Taiwan's Financial Supervisory Commission. `shock` moves no currency, because
 * the direction depends on the portfolio: `shockFor` adds those moves.
 */
export function fscScenario(factors: readonly RiskFactor[], settings: ScenarioSettings): Scenario {
  const {
    homeEquityPercent: home,
    foreignEquityPercent: foreign,
    ratesBp,
    currencyPercent,
  } = settings.fsc;
  const shock = shockOf(factors, ({ riskClass, factor }) => {
    const fall = factor === HOME_MARKET ? home : foreign;
    return { fx: 0, equity: Math.log1p(-fall / 100), rates: ratesBp / 1e4 }[riskClass];
  });
  return {
    name: 'fsc_severe_2023',
    family: 'fsc',
    title: say(
      "The FSC's severe test of 2023, market part",
      '金管會 2023 年較嚴重情境（市場風險部分）',
    ),
    remark: say(
      `All at once: Taiwan's shares −${home}%, foreign shares −${foreign}%, curves +${ratesBp} bp, and each currency ${currencyPercent}% against the position held.`,
      `同時發生：台股 −${home}%、國外股市 −${foreign}%、殖利率曲線 +${ratesBp} 基點，且各幣別朝不利於所持部位的方向變動 ${currencyPercent}%。`,
    ),
    shock,
    shockFor: (portfolio) => againstHolder(shock, portfolio, settings),
  };
}

/** Adds a move of each currency, and of those pegged to it, in the direction that loses the portfolio more. */
function againstHolder(
  { factors, moves }: Shock,
  portfolio: Portfolio,
  { fsc, pegs }: ScenarioSettings,
): Shock {
  const lossUnder = (tried: readonly number[]): number =>
    portfolio.lossUnder({ factors, moves: tried });
  const currencies = [...factors.keys()].filter((i) => factors[i].riskClass === 'fx');
  const blocs = groupBy(currencies, (i) => pegs[factors[i].factor] ?? factors[i].factor);
  let worst = moves;
  for (const bloc of blocs.values()) {
    const [down, up] = [-1, 1].map((way) =>
      worst.map((move, i) =>
        bloc.includes(i) ? Math.log1p((way * fsc.currencyPercent) / 100) : move,
      ),
    );
    worst = lossUnder(up) > lossUnder(down) ? up : down;
  }
  return { factors, moves: worst };
}
