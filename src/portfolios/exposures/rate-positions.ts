import { sum } from '../../engine/numerics/moments';
import type { Ladder } from '../../engine/rates/maturity-bands';
import { Refusal } from '../../engine/refusal';
import { rateExposures } from '../../ingest/dataset-kinds';
import { rateChoicesFor } from '../../settings/sections/rates';
import { perRun, type RunInputs } from '../run-inputs';
import { rateLadders } from './positions';

export function isHeld(run: RunInputs, currency: string): boolean {
  return run
    .input(rateExposures)
    .some((row) => row.currency === currency && (row.long !== 0 || row.short !== 0));
}

/** One bank's position in one currency, in NT$ thousands. */
export interface RatePosition {
  readonly bank: string;
  /** Long + short. */
  readonly exposure: number;
  /** Long + short in each band. */
  readonly gross: Ladder;
  /** What is valued: by default long − short. */
  readonly ladder: Ladder;
}

/** The system's position and then every bank's, as the setting `position` defines it. */
export const ratePositions = perRun((run: RunInputs, currency: string): readonly RatePosition[] => {
  const { position } = rateChoicesFor(run.settings.rates, currency);
  return rateLadders(run, currency).map(({ bank, long, short, reportedNet }) => {
    const gross = long.map((amount, band) => amount + short[band]);
    const net = long.map((amount, band) => amount - short[band]);
    const ladder = { net, reportedNet, gross }[position];
    if (ladder === null) {
      throw new Refusal(
        `The ${currency} ladder of ${bank} has a band with no reported net. Fill it in, or change ` +
          `the setting rates.position from reportedNet.`,
      );
    }
    return { bank, exposure: sum(gross), gross, ladder };
  });
});
