import { BAND_YEARS } from '../../engine/rates/maturity-bands';
import { twistShare } from '../../engine/scenarios/policy-group';
import {
  IRRBB_SHOCKS_BP,
  type BaselShape,
  baselShockBp,
  type ShockSizes,
} from '../../engine/scenarios/irrbb-shocks';
import type { ScenarioSettings } from '../../settings/sections/scenarios';
import type { RiskClass } from '../../vocabulary/risk-classes';
import { joined, say, SPACE, type Text } from '../../vocabulary/text';
import type { RiskFactor } from '../../portfolios/risk-factors';
import type { Scenario, Shock } from './scenario';

export const SIGNS = [
  ['up', 1, '+'],
  ['down', -1, '−'],
] as const;
const TWISTS = [
  ['steeper', 1, '變陡'],
  ['flatter', -1, '變平'],
] as const;

const baselTitles: Record<BaselShape, Text> = {
  parallel_up: say('parallel up', '平行上移'),
  parallel_down: say('parallel down', '平行下移'),
  steepener: say('steepener', '曲線變陡'),
  flattener: say('flattener', '曲線變平'),
  short_up: say('short rates up', '短期利率上升'),
  short_down: say('short rates down', '短期利率下降'),
};

const PEG_BROKEN = say(
  'This parts HKD from USD, to which it is pegged; the setting scenarios.pegs ties them.',
  '此情境使港幣與其所釘住的美元脫鉤；可用 scenarios.pegs 設定令兩者同步變動。',
);

function curveShock(
  factors: readonly RiskFactor[],
  basisPoints: (currency: string, years: number) => number,
): Shock {
  return {
    moves: factors.map(({ factor, band }) =>
      band === null ? 0 : basisPoints(factor, BAND_YEARS[band - 1]) / 1e4,
    ),
  };
}

function priceShock(
  factors: readonly RiskFactor[],
  moved: RiskClass,
  percent: (factor: string) => number,
): Shock {
  return {
    moves: factors.map(({ riskClass, factor }) =>
      riskClass === moved ? Math.log1p(percent(factor) / 100) : 0,
    ),
  };
}

/** The Derivatives Policy Group's set, for the classes held. */
export function policyGroupScenarios(
  factors: readonly RiskFactor[],
  classes: readonly RiskClass[],
  { policyGroup: sizes, pegs }: ScenarioSettings,
): Scenario[] {
  const {
    parallelBp,
    twistBp,
    equityPercent,
    majorCurrencyPercent: major,
    otherCurrencyPercent: other,
  } = sizes;
  const scenario = (name: string, title: Text, shock?: Shock, remark?: Text): Scenario => ({
    name: `dpg_${name}`,
    family: 'dpg',
    title,
    shock,
    remark,
  });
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
  return [
    ...classes.flatMap((riskClass) => byClass[riskClass]),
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

/** Basel's six IRRBB shocks, to every curve at once. `held` are the currencies with a ladder. */
export function baselScenarios(
  factors: readonly RiskFactor[],
  held: readonly string[],
  settings: ScenarioSettings,
): Scenario[] {
  if (held.length === 0) return [];
  const sizesOf = (currency: string): ShockSizes =>
    settings.rateShocksBp[currency] ?? IRRBB_SHOCKS_BP[currency] ?? settings.assumedRateShocksBp;
  const listed = (sizes?: ShockSizes): string =>
    [sizes?.parallel, sizes?.short, sizes?.long].join('/');
  const assumed = held
    .filter((currency) => listed(sizesOf(currency)) !== listed(IRRBB_SHOCKS_BP[currency]))
    .map((currency) => `${currency} ${listed(sizesOf(currency))}`);
  const remark = say(
    `Assumption, not Basel's figures (parallel/short/long, bp): ${assumed.join(', ')}.`,
    `下列為假設值，並非巴塞爾委員會所訂（平行／短期／長期，基點）：${assumed.join('、')}。`,
  );
  return (Object.keys(baselTitles) as BaselShape[]).map((shape) => ({
    name: `basel_${shape}`,
    family: 'basel',
    title: say(`Basel: ${baselTitles[shape].en}`, `巴塞爾：${baselTitles[shape].zh}`),
    remark: assumed.length > 0 ? remark : undefined,
    shock: curveShock(factors, (currency, years) => baselShockBp(shape, sizesOf(currency), years)),
  }));
}
