import { ALL } from '../../engine/codes';
import { AMOUNT } from '../../vocabulary/formats';
import { className, type ClassOrAll, classRank, RISK_CLASSES } from '../../vocabulary/risk-classes';
import { glossary, joined, say } from '../../vocabulary/text';
import { byFactor, RISK, subjectName } from '../names';
import { labels, numbers, tableOf } from '../page/columns';
import type { Content } from '../page/html';
import { fold } from '../page/layout';
import type { Section } from '../page/page';
import { descending, distinct } from '../reading/lists';
import type { Results, SystemResults } from '../reading/results';
import { bankLinks } from './banks';
import { portfolioBasis } from './basis';
import { MESSAGE_COLUMNS, warningsFirst } from './remarks';
import { byStep, WORKING_COLUMNS } from './working';

const TITLE = say('Capital', '應計提資本');
const APPROACHES = ['standardised', 'simplified', 'internal'] as const;

const approachName = glossary({
  standardised: say('Standardised', '標準法'),
  simplified: say('Simplified', '簡易標準法'),
  internal: say('Internal model', '內部模型法'),
});

const BASIS = say(
  "Standardised: Basel 1996. Simplified: Basel III's scaling of it. Internal model: a multiple of VaR.",
  '標準法依 1996 年巴塞爾規定；簡易標準法依巴塞爾 III 加以調整；內部模型法為 VaR 的倍數',
);

function chargeOf({ rows }: Results, riskClass: ClassOrAll, approach: string): number | undefined {
  return rows.capital.find((row) => row.risk_class === riskClass && row.approach === approach)
    ?.charge;
}

function charges(results: Results): Content {
  const caveats = results.rows.capital_notes.filter((row) => row.topic === 'capital');
  const charged = distinct(results.rows.capital.map((row) => row.risk_class));
  return [
    tableOf<ClassOrAll>(
      RISK_CLASSES.filter((name) => charged.includes(name)),
      {
        title: say('Capital charge for market risk', '市場風險應計提資本'),
        basis: BASIS,
        totals: charged.filter((name) => name === ALL),
        notes: [joined([approachName('internal'), portfolioBasis(results)], say(': ', '：'))],
        columns: [
          labels(RISK, className),
          ...APPROACHES.map((approach) =>
            numbers(approachName(approach), AMOUNT, (name: ClassOrAll) =>
              chargeOf(results, name, approach),
            ),
          ),
        ],
      },
    ),
    charged.length > 0 &&
      tableOf(warningsFirst(caveats), {
        title: say('Caveats', '使用上的限制'),
        columns: MESSAGE_COLUMNS,
      }),
  ];
}

function working({ rows }: Results): Content {
  const steps = rows.capital_working
    .filter((row) => row.charge !== 0)
    .toSorted(
      (a, b) =>
        classRank(a.risk_class) - classRank(b.risk_class) ||
        byFactor(a.factor, b.factor) ||
        byStep(a, b),
    );
  return fold(
    say('The working, step by step', '逐步計算過程'),
    APPROACHES.map((approach) =>
      tableOf(
        steps.filter((row) => row.approach === approach),
        {
          title: joined([approachName(approach), say('working', '計算過程')], say(': ', '：')),
          basis: say('Steps that charge nothing are left out', '計提金額為零的步驟不予列示'),
          columns: [
            labels(say('Risk', '風險'), (row) => subjectName(row.risk_class, row.factor)),
            ...WORKING_COLUMNS,
          ],
        },
      ),
    ),
  );
}

export function capital(results: SystemResults): Section {
  const charged = results.banks.filter(({ rows }) => rows.capital.length > 0);
  return {
    id: 'capital',
    title: TITLE,
    body: [
      charges(results),
      tableOf(
        descending(charged, (bank) => chargeOf(bank, ALL, 'standardised') ?? 0),
        {
          title: say('Charge of each bank', '各銀行應計提資本'),
          basis: BASIS,
          columns: [
            bankLinks(results),
            ...APPROACHES.map((approach) =>
              numbers(approachName(approach), AMOUNT, (bank: Results) =>
                chargeOf(bank, ALL, approach),
              ),
            ),
            ...results.run.classes.map((name) =>
              numbers(
                joined([approachName('standardised'), className(name)], say(': ', '：')),
                AMOUNT,
                (bank: Results) => chargeOf(bank, name, 'standardised'),
              ),
            ),
          ],
        },
      ),
      working(results),
    ],
  };
}

export function ownCapital(results: Results): Section {
  return {
    id: 'capital',
    title: TITLE,
    body: [charges(results), working(results)],
  };
}
