import { ALL } from '../../../engine/codes';
import { descending } from '../../../publish/reading/lists';
import type { Results } from '../../../publish/reading/results';
import { subjectName } from '../../../vocabulary/factors';
import { level, percent } from '../../../vocabulary/formats';
import { isJoint } from '../../../vocabulary/methods';
import { money } from '../../../vocabulary/money';
import { en, joined, say, SPACE, type Text, zh } from '../../../vocabulary/text';
import { partName, partsOf } from '../../contributions/report/contributions';
import { headlineVar } from '../../headline/report/headline';
import { figuresOf } from '../../var/report/figures';

function largestSource(results: Results, total: number): Text | undefined {
  const { run } = results;
  const figures = figuresOf(results);
  const parts = isJoint(run.lead)
    ? partsOf(results, ALL, 'factor').map((row) => ({
        name: partName(results, row),
        amount: row.component_var,
      }))
    : run.classes.flatMap((riskClass) =>
        figures.factors(riskClass).map((factor) => ({
          name: subjectName(riskClass, factor),
          amount: figures.of(riskClass, factor, run.lead)?.var ?? 0,
        })),
      );
  const largest = descending(parts, (part) => part.amount).at(0);
  if (!largest || total <= 0) return undefined;
  if (largest.amount > total) {
    return say(
      en`The largest source is ${largest.name}, partly hedged by the rest.`,
      zh`最大來源為${largest.name}，其餘部位具部分避險效果。`,
    );
  }
  const share = percent(largest.amount / total, 0);
  return say(
    en`The largest source is ${largest.name}, at ${share}.`,
    zh`最大來源為${largest.name}，占 ${share}。`,
  );
}

/** The sentence that gives the headline VaR and its largest source. */
export function atRisk(results: Results): Text | undefined {
  const { run, bank } = results;
  const total = headlineVar(results);
  if (total === undefined) {
    if (run.complete) return undefined;
    return say(
      'There is no total, as part of the run did not finish.',
      '部分工作未完成，因此沒有合計數字。',
    );
  }
  const [amount, odds] = [money(total, results.unit), level(1 - run.settings.confidence)];
  const who = bank === ALL ? say('the banking system', '全體銀行') : say('the bank', '本銀行');
  const leading = isJoint(run.lead)
    ? say(
        en`There is a ${odds} chance that ${who} loses more than ${amount} in ten days.`,
        zh`${who} 10 日內損失超過 ${amount}的機率為 ${odds}。`,
      )
    : say(
        en`Over ten days ${who} has ${amount} at risk, the sum of the losses that each market exceeds with a ${odds} chance.`,
        zh`${who} 10 日的風險值為 ${amount}，即各市場在 ${level(run.settings.confidence)} 信賴水準下最大損失的加總。`,
      );
  return joined([leading, largestSource(results, total)], SPACE);
}
