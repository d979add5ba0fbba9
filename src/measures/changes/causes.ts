import { say } from '../../vocabulary/text';

/**
 * The causes of a change in VaR, worded for a sentence. `model_effect` is the two before it
 * together, and is shown only for an older run that did not separate them.
 */
export const CAUSES = {
  exposure_effect: say('positions', '部位變動'),
  market_effect: say('market moves', '市場變動'),
  reestimation_effect: say('re-estimation', '重新估計參數'),
  model_change_effect: say('changes of model or settings', '更換模型或設定'),
  model_effect: say('re-estimation or changes of model', '重新估計或更換模型'),
};

export type Cause = keyof typeof CAUSES;

/** The parts that add up to a change. */
export function causesOf(change: Readonly<Record<Cause, number | null>>): [Cause, number][] {
  const isSplit = change.reestimation_effect !== null;
  return (Object.keys(CAUSES) as Cause[]).flatMap((cause) => {
    const amount = change[cause];
    return amount === null || (isSplit && cause === 'model_effect') ? [] : [[cause, amount]];
  });
}
