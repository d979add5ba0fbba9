import { groupBy } from '../../engine/numerics/group-by';
import { BAND_YEARS } from '../../engine/rates/maturity-bands';
import { note } from './notes';
import { subjectCode, WHOLE_MONTH } from '../../vocabulary/subject';
import { notesOn, type TableRows } from '../contract/stage';
import { jointVarStage } from './joint-var';
import type { JointValuation } from '../models/joint/joint-valuation';
import { heldFactors } from '../../portfolios/exposures/bank-exposures';
import { estimateDaily } from '../models/joint/estimate-daily';

/** The daily model's VaR of every factor and bank in a class, and of every bank across the classes. */
export const dailyVar = jointVarStage('daily', estimateDaily, monthlyFactorNotes);

/** A note for each held factor that has no daily history, and so keeps its monthly volatility. */
function monthlyFactorNotes({ estimate, portfolios }: JointValuation): TableRows[] {
  const monthly = estimate.factors.filter((_, i) => estimate.monthly?.only[i]);
  if (monthly.length === estimate.factors.length)
    return [notesOn(WHOLE_MONTH, [note('no_daily_history')])];
  const held = heldFactors(portfolios);
  return [...groupBy(monthly, subjectCode)].flatMap(([code, own]) => {
    const [subject] = own;
    const bands = own.length < BAND_YEARS.length ? own.flatMap(({ band }) => band ?? []) : [];
    const said = note('monthly_volatility', subject.factor, subject.riskClass, bands);
    return held.has(code) ? notesOn(subject, [said]) : [];
  });
}
