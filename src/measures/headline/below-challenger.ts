import type { Row } from '../../db/rows';
import { ALL } from '../../engine/codes';
import { groupBy } from '../../engine/numerics/group-by';
import { subjectName } from '../../vocabulary/factors';
import { money } from '../../vocabulary/money';
import { counted, en, say, zh } from '../../vocabulary/text';
import {
  atRiskWeight,
  type Briefing,
  type Candidate,
  type Finder,
  largest,
} from '../contract/finding';
import { tasksOf } from '../contract/stage';
import { LEAST_SHARE_OF_CHALLENGER } from '../var/compare-methods';
import { challengerVar } from '../var/joint-var';
import { leadingRows, leadingTasks } from './leading-method';

/** One position's ten-day VaR by the method that leads, and by the challenger. */
interface Compared extends Pick<Row<'var'>, 'risk_class' | 'factor' | 'var'> {
  readonly challenger: number;
}

interface Facts {
  /** The positions whose leading VaR is far below the challenger's. */
  readonly farBelow: readonly Compared[];
}

const positionKey = ({ bank, risk_class, factor }: Row<'var'>): string =>
  JSON.stringify([bank, risk_class, factor]);

/**
 * The material position with the widest gap. Whether it is material is judged by the challenger's
 * VaR, since the leading one is the figure in doubt.
 */
function belowChallenger({ own, settings, unit }: Briefing<Facts>): Candidate | undefined {
  const material = own.farBelow.filter((one) => one.challenger >= settings.leastShare * own.var);
  const worst = largest(material, (one) => one.challenger - one.var);
  if (!worst) return undefined;
  const { risk_class, factor, challenger } = worst;
  const gap = challenger - worst.var;
  const name = subjectName(risk_class, factor);
  const [leading, rival, short] = [worst.var, challenger, gap].map((amount) => money(amount, unit));
  const more = material.length - 1;
  const also =
    more > 0
      ? say(
          ` The VaR of ${counted(more, 'other position')} is also far below the challenger's.`,
          `另有 ${more} 個部位的 VaR 亦遠低於挑戰者模型。`,
        )
      : '';
  return {
    kind: 'below_challenger',
    about_bank: own.bank,
    risk_class,
    factor,
    amount: worst.var,
    reference: challenger,
    // A gap weighs as much as a change of VaR of that size. The headline can be 0, and the gap is not.
    weight: atRiskWeight(gap / Math.max(own.var, gap) / settings.changeShare),
    evidence: 'var',
    notable: true,
    text: say(
      en`The VaR of ${name} may be ${short} too low: it is ${leading}, against the challenger's ${rival}.${also}`,
      zh`${name}的 VaR 可能低估 ${short}：目前為 ${leading}，挑戰者模型則為 ${rival}。${also}`,
    ),
  };
}

export const belowChallengerFinder: Finder<Facts> = {
  needs: (tasks, settings) => [...leadingTasks(tasks, settings), ...tasksOf(tasks, challengerVar)],
  async read(run) {
    const rivals = await run.rows('var', tasksOf(run.tasks, challengerVar), { horizon_days: 10 });
    const challengerOf = new Map(rivals.map((row) => [positionKey(row), row.var]));
    const farBelow = (await leadingRows(run)).flatMap((row) => {
      const { bank, risk_class, factor } = row;
      const challenger = challengerOf.get(positionKey(row)) ?? 0;
      const isFarBelow = factor !== ALL && row.var < LEAST_SHARE_OF_CHALLENGER * challenger;
      return isFarBelow ? { bank, risk_class, factor, var: row.var, challenger } : [];
    });
    const byBank = groupBy(farBelow, (one) => one.bank);
    return (bank) => ({ farBelow: byBank.get(bank) ?? [] });
  },
  find: (briefing) => [belowChallenger(briefing)],
};
