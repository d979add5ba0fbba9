import { twistShare } from '../../engine/scenarios/policy-group';
import type { Portfolio } from '../../portfolios/portfolio';
import type { RiskFactor } from '../../portfolios/risk-factor';
import { curveShock, NO_SHOCK, type Shock, shockOf } from '../../portfolios/shock';
import type { ScenarioSettings } from '../../settings/sections/scenarios';
import { className, type RiskClass } from '../../vocabulary/risk-classes';
import { joined, say, SPACE, type Text } from '../../vocabulary/text';
import { isApplied, type Scenario } from './scenario';

const SIGNS = [
  ['up', 1, '+'],
  ['down', -1, '−'],
] as const;
const TWISTS = [
  ['steeper', 1, '變陡'],
  ['flatter', -1, '變平'],
] as const;

const PEG_BROKEN = say(
  'This parts HKD from USD, to which it is pegged; the setting scenarios.pegs ties them.',
  '此情境使港幣與其所釘住的美元脫鉤；可用 scenarios.pegs 設定令兩者同步變動。',
);

function priceShock(
  factors: readonly RiskFactor[],
  moved: RiskClass,
  percent: (factor: string) => number,
): Shock {
  return shockOf(factors, ({ riskClass, factor }) =>
    riskClass === moved ? Math.log1p(percent(factor) / 100) : 0,
  );
}

const scenario = (name: string, title: Text, shock?: Shock, remark?: Text): Scenario => ({
  name: `dpg_${name}`,
  family: 'dpg',
  title,
  shock,
  remark,
});

/** The part of the set that only a portfolio of instruments can be revalued under. */
function volatilityAndSpreadScenarios({
  volatilityPercent: percent,
  swapSpreadBp: bp,
}: ScenarioSettings['policyGroup']): Scenario[] {
  const volatilities = (['equity', 'fx'] as const).flatMap((moved) =>
    SIGNS.map(([name, way, sign]) =>
      scenario(
        `${moved}_volatility_${name}`,
        say(
          `${className(moved).en} volatilities ${sign}${percent}%`,
          `${className(moved).zh}波動度 ${sign}${percent}%`,
        ),
        { ...NO_SHOCK, volatilities: { [moved]: 1 + (way * percent) / 100 } },
      ),
    ),
  );
  const spreads = SIGNS.map(([name, way, sign]) =>
    scenario(
      `swap_spreads_${name}`,
      say(`Swap spreads ${sign}${bp} bp`, `交換利差 ${sign}${bp} 基點`),
      { ...NO_SHOCK, spread: (way * bp) / 1e4 },
      say(
        "Moves the yield of all debt but governments'.",
        '適用於政府以外發行人的票券與債券殖利率。',
      ),
    ),
  );
  return [...volatilities, ...spreads];
}

/** The Derivatives Policy Group's set, for the classes held. */
export function policyGroupScenarios(
  { factors, markets, hasInstruments }: Portfolio,
  { policyGroup: sizes, pegs }: ScenarioSettings,
): Scenario[] {
  const {
    parallelBp,
    twistBp,
    equityPercent,
    majorCurrencyPercent: major,
    otherCurrencyPercent: other,
  } = sizes;
  const curves = (shift: number, twist: number): Shock =>
    curveShock(factors, (_, years) => shift * parallelBp + twist * twistBp * twistShare(years));
  const currencies = factors.flatMap(({ riskClass, factor }) => (riskClass === 'fx' ? factor : []));
  const majors = currencies.filter((code) => sizes.majorCurrencies.includes(pegs[code] ?? code));
  const parted =
    ['HKD', 'USD'].every((code) => currencies.includes(code)) &&
    majors.includes('HKD') !== majors.includes('USD');
  const byClass: Record<RiskClass, Scenario[]> = {
    rates: [
      ...SIGNS.map(([name, shift, sign]) =>
        scenario(
          `rates_${name}`,
          say(`Curves ${sign}${parallelBp} bp`, `殖利率曲線 ${sign}${parallelBp} 基點`),
          curves(shift, 0),
        ),
      ),
      ...TWISTS.map(([name, twist, zh]) =>
        scenario(
          `rates_${name}`,
          say(`Curves ${twistBp} bp ${name}`, `殖利率曲線${zh} ${twistBp} 基點`),
          curves(0, twist),
        ),
      ),
      ...SIGNS.flatMap(([way, shift, sign]) =>
        TWISTS.map(([name, twist, zh]) =>
          scenario(
            `rates_${way}_${name}`,
            say(
              `Curves ${sign}${parallelBp} bp and ${twistBp} bp ${name}`,
              `殖利率曲線 ${sign}${parallelBp} 基點且${zh} ${twistBp} 基點`,
            ),
            curves(shift, twist),
          ),
        ),
      ),
      scenario(
        'swap_spreads',
        say('Swap spreads', '交換利差'),
        undefined,
        say(
          'The ladders do not tell swaps from bonds, so a move in swap spreads cannot be valued.',
          '到期期間表未區分交換與債券部位，無法評估交換利差變動。',
        ),
      ),
    ],
    equity: SIGNS.map(([name, way, sign]) =>
      scenario(
        `equity_${name}`,
        say(`Equities ${sign}${equityPercent}%`, `股價 ${sign}${equityPercent}%`),
        priceShock(factors, 'equity', () => way * equityPercent),
      ),
    ),
    fx: SIGNS.map(([name, way, sign]) =>
      scenario(
        `fx_${name}`,
        say(
          `Currencies ${sign}${major}% (major) or ${sign}${other}%`,
          `外幣 ${sign}${major}%（主要貨幣）或 ${sign}${other}%`,
        ),
        priceShock(factors, 'fx', (currency) => way * (majors.includes(currency) ? major : other)),
        joined(
          [
            say(
              `Against TWD. Taken as major: ${majors.join(', ') || 'none'}.`,
              `指對新臺幣的變動。主要貨幣：${majors.join('、') || '無'}。`,
            ),
            parted && PEG_BROKEN,
          ],
          SPACE,
        ),
      ),
    ),
  };
  const listed = [...new Set(markets.map(({ riskClass }) => riskClass))].flatMap(
    (name) => byClass[name],
  );
  if (hasInstruments) return [...listed.filter(isApplied), ...volatilityAndSpreadScenarios(sizes)];
  return [
    ...listed,
    scenario(
      'volatilities',
      say('Volatilities', '波動度'),
      undefined,
      say(
        'The monthly exposures show no options, so volatility changes their VaR and not their value: see VaR under stress.',
        '月報曝險未列選擇權，波動度只影響風險值而不影響部位價值，請見壓力下的風險值。',
      ),
    ),
  ];
}
