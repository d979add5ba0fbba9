import {
  type BaselShape,
  baselShockBp,
  IRRBB_SHOCKS_BP,
  type ShockSizes,
} from '../../engine/scenarios/irrbb-shocks';
import type { Portfolio } from '../../portfolios/portfolio';
import { curveShock } from '../../portfolios/shock';
import type { ScenarioSettings } from '../../settings/sections/scenarios';
import { isPriceClass } from '../../vocabulary/risk-classes';
import { say, type Text } from '../../vocabulary/text';
import type { Scenario } from './scenario';

const baselTitles: Record<BaselShape, Text> = {
  parallel_up: say('parallel up', '平行上移'),
  parallel_down: say('parallel down', '平行下移'),
  steepener: say('steepener', '曲線變陡'),
  flattener: say('flattener', '曲線變平'),
  short_up: say('short rates up', '短期利率上升'),
  short_down: say('short rates down', '短期利率下降'),
};

/** Basel's six IRRBB shocks, to every curve at once. */
export function baselScenarios(
  { factors, markets }: Portfolio,
  settings: ScenarioSettings,
): Scenario[] {
  const held = markets.flatMap(({ riskClass, factor }) => (isPriceClass(riskClass) ? [] : factor));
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
