import { BANK, byBank, RISK } from '../../../publish/names';
import { labels, numbers, tableOf } from '../../../publish/page/columns';
import type { Section } from '../../../publish/page/page';
import { distinct } from '../../../publish/reading/lists';
import type { Results, SystemResults } from '../../../publish/reading/results';
import { markedName } from '../../../publish/sections/bank-links';
import { AMOUNT, COUNT, level, SHARE } from '../../../vocabulary/formats';
import { className, classRank } from '../../../vocabulary/risk-classes';
import { counted, listed, say, type Text } from '../../../vocabulary/text';

/** The first screen's sentence on the banks that are flagged. */
export function lowReporters({ rows, run }: SystemResults): Text | undefined {
  const banks = distinct(rows.var_comparisons.flatMap((row) => (row.flagged ? row.bank : [])));
  if (banks.length === 0) return undefined;
  const names = listed(banks.sort(byBank).map((bank) => markedName(run, bank)));
  const { share, months } = run.settings.reportedVar;
  return say(
    `${names.en} ${banks.length > 1 ? 'have' : 'has'} reported a VaR under ${level(share)} of ours in at least ${counted(months, 'report')} in a row.`,
    `${names.zh} 自行申報的 VaR 已連續 ${months} 期以上低於本報告的 ${level(share)}。`,
  );
}

/** A bank's own page has the comparison, but is not told of the flag. */
export function comparisons(results: Results | SystemResults): Section {
  const { rows, run } = results;
  const isSystem = 'banks' in results;
  const section = {
    id: 'reported-var',
    title: isSystem
      ? say("Banks' own VaR", '銀行自有模型的 VaR')
      : say("The bank's own VaR", '自有模型的 VaR'),
  };
  // A run of an earlier release has neither the rows nor the setting.
  if (rows.var_comparisons.length === 0) return { ...section, body: undefined };
  const [confidence, share] = [
    level(run.settings.confidence),
    level(run.settings.reportedVar.share),
  ];
  const sorted = rows.var_comparisons.toSorted(
    (a, b) => byBank(a.bank, b.bank) || classRank(a.risk_class) - classRank(b.risk_class),
  );
  return {
    ...section,
    body: tableOf(sorted, {
      title: say('Reported VaR beside ours', '自行申報的 VaR 與本報告的比較'),
      basis: say(`Compared at ${confidence} and 10 days`, `以 ${confidence}、10 日為比較基礎`),
      columns: [
        isSystem && labels(BANK, ({ bank }) => markedName(run, bank)),
        labels(RISK, (row) => className(row.risk_class)),
        numbers(say('As reported', '申報數'), AMOUNT, (row) => row.reported_var),
        labels(say('Its basis', '申報基礎'), (row) => {
          const [own, days] = [level(row.reported_confidence), row.reported_horizon_days];
          return say(`${own}, ${counted(days, 'day')}`, `${own}、${days} 日`);
        }),
        numbers(say('On our basis', '換算後'), AMOUNT, (row) => row.scaled_var),
        numbers(
          say('Our VaR', '本報告的 VaR'),
          AMOUNT,
          (row) => row.var ?? say('not listed', '未列入'),
        ),
        numbers(say('Share of ours', '占本報告比率'), SHARE, ({ ratio, flagged }) => ({
          value: ratio,
          warning: isSystem && flagged,
        })),
        isSystem &&
          numbers(
            say(`Reports in a row under ${share}`, `連續低於 ${share} 的期數`),
            COUNT,
            (row) => row.months_low,
          ),
        isSystem &&
          labels(say('Flag', '警示'), (row) =>
            row.flagged ? say('Persistently low', '持續偏低') : undefined,
          ),
      ],
      notes: [
        say(
          "A reported figure is scaled by normal quantiles and the square root of time. A bank's own model may see hedges and options that its return does not show, so a gap is a question and not a finding.",
          '申報數以常態分位數及時間平方根換算。銀行自有模型可能涵蓋申報表未列的避險與選擇權部位，差距僅供進一步了解。',
        ),
      ],
    }),
  };
}
