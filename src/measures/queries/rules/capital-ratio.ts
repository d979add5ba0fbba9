import { percent } from '../../../vocabulary/formats';
import { say } from '../../../vocabulary/text';
import { onOwnFunds } from './rule';

/** Own funds and risk-weighted assets give a capital ratio that no bank has. */
export const capitalRatio = onOwnFunds((one, { limits, wasConfirmed }) => {
  const [funds, assets] = one.amounts;
  const [ratio, { least, most }] = [funds / assets, limits.capitalRatio];
  if (assets === 0 || (ratio >= least && ratio <= most) || wasConfirmed(one, ratio))
    return undefined;
  const shown = percent(ratio, ratio < 0.001 ? 4 : ratio < 1 ? 2 : 0);
  return {
    measure: ratio,
    doubted: one.sound.length > 0 ? undefined : [0, 1],
    text: say(
      `the capital ratio would be ${shown}. Own funds or risk-weighted assets may be in the wrong unit or column.`,
      `資本適足率將為 ${shown}，自有資本或風險性資產的單位或欄位可能有誤。`,
    ),
  };
});
