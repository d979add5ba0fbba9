import type { Row } from '../../db/rows';
import { ALL } from '../../engine/codes';
import { groupBy } from '../../engine/numerics/group-by';
import { sumOf } from '../../engine/numerics/moments';
import { leadOf } from '../../vocabulary/methods';
import { money } from '../../vocabulary/money';
import { classWord, type RiskClass } from '../../vocabulary/risk-classes';
import { capitalised, en, say, zh } from '../../vocabulary/text';
import {
  atRiskWeight,
  type Briefed,
  type Briefing,
  type Candidate,
  type Finder,
  largest,
} from '../contract/finding';
import { tasksOf } from '../contract/stage';
import { CAUSES, causesOf } from './causes';
import { splitChange } from './split-change';

type Change = Row<'var_changes'> & { readonly risk_class: RiskClass };

interface Facts {
  /** Each class's change in VaR, by the headline method. */
  readonly changes: readonly Change[];
}

/** The VaR against which a change is weighed: last month's, or this month's for a new portfolio. */
const sizeOf = (portfolio: Briefed & Facts): number =>
  sumOf(portfolio.changes, (row) => row.previous_var) || portfolio.var || Infinity;

/** The largest change of positions: of the briefing's own subject, or of a bank that matters to the system. */
function positionChange({ own, banks, settings, unit }: Briefing<Facts>): Candidate | undefined {
  const changes = [own, ...banks].flatMap((portfolio) =>
    portfolio.changes.map((row) => {
      const size = Math.abs(row.exposure_effect);
      const ofOwn = size / sizeOf(portfolio) / settings.changeShare;
      const ofSystem = size / sizeOf(own) / settings.leastShare;
      return { portfolio, row, multiple: portfolio === own ? ofOwn : Math.min(ofOwn, ofSystem) };
    }),
  );
  const found = largest(changes, ({ multiple }) => multiple);
  if (!found || found.multiple === 0) return undefined;
  const { portfolio, row, multiple } = found;
  const word = classWord(row.risk_class);
  const amount = money(Math.abs(row.exposure_effect), unit);
  const before = money(row.previous_var, unit);
  const way = row.exposure_effect > 0 ? say('raised', '增加') : say('lowered', '減少');
  const whose =
    portfolio === own ? say('', '') : say(en`${portfolio.name}'s `, `${portfolio.name.zh} 的`);
  return {
    kind: 'position_change',
    about_bank: portfolio.bank,
    risk_class: row.risk_class,
    factor: ALL,
    amount: row.exposure_effect,
    reference: row.previous_var,
    weight: atRiskWeight(multiple),
    evidence: 'var_changes',
    notable: multiple >= 1,
    text: say(
      en`Changes of position ${way} ${whose}${word} VaR by ${amount}, from ${before}.`,
      whose.zh + zh`${word}部位變動，使該項 VaR 自 ${before}${way} ${amount}。`,
    ),
  };
}

/** The class whose VaR moved most for other reasons than its positions. */
function varChange({ own, settings, unit }: Briefing<Facts>): Candidate | undefined {
  const moved = (row: Change): number => {
    const [all, other] = [row.var - row.previous_var, row.market_effect + row.model_effect];
    return all * other > 0 ? Math.min(Math.abs(all), Math.abs(other)) : 0;
  };
  const row = largest(own.changes, moved);
  if (!row || moved(row) === 0) return undefined;
  const multiple = moved(row) / sizeOf(own) / settings.changeShare;
  const direction = Math.sign(row.var - row.previous_var);
  const [effect] = largest(causesOf(row), ([, amount]) => direction * amount)!;
  const [word, cause] = [classWord(row.risk_class), CAUSES[effect]];
  const [from, to] = [money(row.previous_var, unit), money(row.var, unit)];
  const way = direction > 0 ? say('rose', '增至') : say('fell', '降至');
  return {
    kind: 'var_change',
    about_bank: own.bank,
    risk_class: row.risk_class,
    factor: ALL,
    amount: row.var,
    reference: row.previous_var,
    weight: atRiskWeight(multiple),
    evidence: 'var_changes',
    notable: multiple >= 1,
    text: say(
      en`${capitalised(word)} VaR ${way} to ${to} from ${from}, mostly through ${cause}.`,
      zh`${word} VaR ${way} ${to}（前期 ${from}），主因為${cause}。`,
    ),
  };
}

export const changeFinder: Finder<Facts> = {
  needs: (tasks) => tasksOf(tasks, splitChange),
  async read(run) {
    const rows = await run.rows('var_changes', tasksOf(run.tasks, splitChange), {
      method: leadOf(run.settings),
      factor: ALL,
    });
    const byBank = groupBy(
      rows.filter((row): row is Change => row.risk_class !== ALL),
      (row) => row.bank,
    );
    return (bank) => ({ changes: byBank.get(bank) ?? [] });
  },
  find: (briefing) => [positionChange(briefing), varChange(briefing)],
};
