import { DAILY_MODEL_NAME, DailyModel } from '../../../engine/daily/daily-model';
import { dailyMoves } from '../../../engine/daily/daily-moves';
import type { JointModel } from '../../../engine/joint/joint-model';
import {
  type DailyHistory,
  dailyHistory,
  hasDailyHistory,
} from '../../../portfolios/markets/followed-series';
import { type MonthSubject, WHOLE_MONTH } from '../../../vocabulary/subject';
import { planForMonth, type Stage, task } from '../../contract/stage';
import { estimateJoint } from './estimate-joint';
import type { JointEstimate } from './joint-estimate';

interface Input extends DailyHistory {
  readonly challenger: JointModel;
}

/**
 * The daily model's forecast at the month's end. It measures ten days, and doubles the variance to
 * state it for 20 like the challenger's. Under `headline: daily` it runs even with no daily history.
 */
export const estimateDaily: Stage<MonthSubject, Input, JointEstimate> = {
  id: 'estimate-daily',
  name: 'daily-model',

  plan: (run) =>
    run.settings.headline === 'daily' || hasDailyHistory(run)
      ? planForMonth(run, [task(estimateJoint, WHOLE_MONTH)])
      : [],

  async read(run) {
    const { covariance, degreesOfFreedom } = await run.output(estimateJoint, WHOLE_MONTH);
    return { ...dailyHistory(run), challenger: { covariance, degreesOfFreedom } };
  },

  compute({ today, factors, series, challenger }) {
    const sources = factors.map(({ source }) => source);
    const tenDays = new DailyModel(dailyMoves(series, sources)).forecast(today, 10);
    const only = factors.map(({ hasHistory }) => !hasHistory);
    const output = {
      name: DAILY_MODEL_NAME,
      factors,
      degreesOfFreedom: tenDays.degreesOfFreedom,
      covariance: tenDays.covariance.map((row) => row.map((product) => 2 * product)),
      tilt: tenDays.tilt?.map((tilt, i) => (only[i] ? 0 : Math.SQRT2 * tilt)),
      monthly: only.includes(true) ? { ...challenger, only } : undefined,
    };
    return { output, tables: [] };
  },
};
