import { ALL } from '../../../engine/codes';
import { level, money, percent } from '../../../vocabulary/formats';
import { isJoint } from '../../../vocabulary/methods';
import { en, joined, say, SPACE, type Text, zh } from '../../../vocabulary/text';
import { methodName, subjectName } from '../../names';
import { descending } from '../../reading/lists';
import type { Results } from '../../reading/results';
import { leadingVar } from '../banks';
import { otherSide } from '../basis';
import { partName, partsOf } from '../contributions';

function largestSource(results: Results, total: number): Text | undefined {
  const { figures, run } = results;
  const parts = isJoint(run.lead)
    ? partsOf(results, ALL, 'factor').map((row) => ({
        name: partName(row),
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

/** How much is at risk, by the leading model and then by the other. */
export function atRisk(results: Results): Text | undefined {
  const { figures, run, bank } = results;
  const total = leadingVar(results);
  if (total === undefined) {
    if (run.complete) return undefined;
    return say(
      'There is no total, as part of the run did not finish.',
      '部分工作未完成，因此沒有合計數字。',
    );
  }
  const [amount, odds] = [money(total), level(1 - run.settings.confidence)];
  const who = bank === ALL ? say('the banking system', '全體銀行') : say('the bank', '本銀行');
  const second = figures.total(ALL, otherSide(run.lead));
  const other = money(second ?? 0);
  const [leading, beside] = isJoint(run.lead)
    ? [
        say(
          en`By the ${run.lead} model, ${who} has a ${odds} chance of losing more than ${amount} in ten days.`,
          zh`依${methodName(run.lead)}，${who} 10 日內損失超過 ${amount}的機率為 ${odds}。`,
        ),
        say(
          en`The department's models, which add up each market's VaR, give ${other}.`,
          zh`現行模型將各市場的 VaR 直接相加，結果為 ${other}。`,
        ),
      ]
    : [
        say(
          en`Over ten days ${who} has ${amount} at risk, the sum of the losses that each market exceeds with a ${odds} chance.`,
          zh`${who} 10 日的風險值為 ${amount}，即各市場在 ${level(run.settings.confidence)} 信賴水準下最大損失的加總。`,
        ),
        say(
          en`The challenger model, which lets markets offset each other, gives ${other}.`,
          zh`挑戰者模型考量各市場間的互抵效果，結果為 ${other}。`,
        ),
      ];
  return joined([leading, largestSource(results, total), second !== undefined && beside], SPACE);
}
