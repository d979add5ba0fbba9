import type { VarMethod } from '../../../db/rows';
import { ALL } from '../../../engine/codes';
import { sum } from '../../../engine/numerics/moments';
import { BANKS, methodName, RISK, TOTAL } from '../../../publish/names';
import { labels, numbers, tableOf } from '../../../publish/page/columns';
import type { Content } from '../../../publish/page/html';
import { paragraph } from '../../../publish/page/layout';
import type { Section } from '../../../publish/page/page';
import { descending } from '../../../publish/reading/lists';
import type { Results, SystemResults } from '../../../publish/reading/results';
import { bankLinks } from '../../../publish/sections/bank-links';
import { monthBefore } from '../../../publish/sections/dating';
import { AMOUNT, SHARE, shareOf, signed } from '../../../vocabulary/formats';
import { isJoint } from '../../../vocabulary/methods';
import { className, type ClassOrAll, withTotal } from '../../../vocabulary/risk-classes';
import { DOT, en, joined, say, zh } from '../../../vocabulary/text';
import { basisOf, otherSide, sideName } from '../../var/report/basis';
import {
  coverageNote,
  isStressBelowVar,
  STRESS_BELOW_VAR,
  SYSTEM_ROW_IS_REPORTED,
} from '../../var/report/caveats';
import { figuresOf } from '../../var/report/figures';
import { changeOf, headlineVar, varBefore } from './headline';

/** Undefined unless the system's figure exists. The same task writes every bank's, so the sum is then whole. */
function sumOfBanks(
  results: SystemResults,
  riskClass: ClassOrAll,
  method: VarMethod,
): number | undefined {
  const { banks } = results;
  if (banks.length === 0 || figuresOf(results).total(riskClass, method) === undefined)
    return undefined;
  return sum(banks.map((bank) => figuresOf(bank).total(riskClass, method) ?? 0));
}

function sumTable(results: SystemResults): Content {
  const { run } = results;
  const figures = figuresOf(results);
  const sides = [run.lead, otherSide(run.lead)];
  const summed = (name: ClassOrAll): boolean =>
    sides.some((m) => sumOfBanks(results, name, m) !== undefined);
  return tableOf(run.classes.filter(summed) as ClassOrAll[], {
    title: say(
      "The system's VaR beside the sum of the banks' VaRs",
      '全體銀行 VaR 與各銀行 VaR 之和',
    ),
    basis: joined([basisOf(results, 'univariate'), sideName(sides.find(isJoint)!)], DOT),
    totals: withTotal([]).filter(summed),
    columns: [
      labels(RISK, className),
      ...sides.flatMap((method) => [
        numbers(
          joined([methodName(method), say('system', '全體')], say(': ', '：')),
          AMOUNT,
          (name: ClassOrAll) => figures.total(name, method),
        ),
        numbers(
          joined([methodName(method), say('sum of banks', '各銀行之和')], say(': ', '：')),
          AMOUNT,
          (name: ClassOrAll) => sumOfBanks(results, name, method),
        ),
      ]),
    ],
    notes: [
      say(
        "The system's VaR sets one bank's longs against another's shorts, but one bank's gain does not cover another's loss. The sum is of the banks listed, and is too low where they do not add up to the reported total.",
        '全體銀行的 VaR 會將不同銀行的長短部位相抵，但一家銀行的獲利並不能彌補另一家的損失。各銀行之和僅含所列銀行；所列銀行的加總少於申報合計時，此數字會偏低。',
      ),
      coverageNote(
        results,
        say("The system's columns are on the reported totals.", '全體各欄以申報合計計算。'),
      ),
    ],
  });
}

function ranking(results: SystemResults): Content {
  const { run } = results;
  const other = otherSide(run.lead);
  return tableOf(
    descending(results.banks, (bank) => headlineVar(bank) ?? -Number.MAX_VALUE),
    {
      title: say('Banks by VaR', '各銀行 VaR 排序'),
      basis: basisOf(results),
      totals: headlineVar(results) === undefined ? [] : [results],
      columns: [
        bankLinks(results),
        numbers(TOTAL, AMOUNT, (bank) => headlineVar(bank)),
        numbers(
          say(en`On ${monthBefore(run)}`, zh`較${monthBefore(run)}`),
          signed(SHARE),
          (bank) => shareOf(changeOf(bank), varBefore(bank)) ?? undefined,
        ),
        ...run.classes.map((name) =>
          numbers(className(name), AMOUNT, (bank: Results) => headlineVar(bank, name)),
        ),
        numbers(say('Stress VaR total', '壓測 VaR 加總'), AMOUNT, (bank) =>
          figuresOf(bank).total(ALL, 'stress'),
        ),
        numbers(joined([methodName(other), say('total', '合計')], say(' ', '')), AMOUNT, (bank) =>
          figuresOf(bank).total(ALL, other),
        ),
      ],
      notes: [
        coverageNote(results, SYSTEM_ROW_IS_REPORTED),
        [results, ...results.banks].some((one) => isStressBelowVar(one)) && STRESS_BELOW_VAR,
      ],
    },
  );
}

export function banks(results: SystemResults): Section {
  return {
    id: 'banks',
    title: BANKS,
    body: results.banks.length > 0 &&
      results.run.classes.length > 0 && [
        !results.run.isDraft &&
          paragraph(
            say(
              "A bank's name leads to its own page, which shows no other bank's figures and can be sent to it. For a queried bank it leads to the query.",
              '點選銀行名稱可開啟該銀行的專頁；專頁不含其他銀行的數字，可逕送該銀行。待查證的銀行則開啟查證通知。',
            ),
          ),
        ranking(results),
        sumTable(results),
      ],
  };
}
