import type { ViewRow } from '../../../db/rows';
import { ALL } from '../../../engine/codes';
import { byFactor, RISK } from '../../../publish/names';
import { labels, numbers, tableOf } from '../../../publish/page/columns';
import type { Content } from '../../../publish/page/html';
import { fold } from '../../../publish/page/layout';
import type { Section } from '../../../publish/page/page';
import { descending, distinct } from '../../../publish/reading/lists';
import { banksOf, type Results } from '../../../publish/reading/results';
import { bankLinks } from '../../../publish/sections/bank-links';
import { MESSAGE_COLUMNS, warningsFirst } from '../../../publish/sections/remarks';
import { subjectName } from '../../../vocabulary/factors';
import { AMOUNT, SHARE, shortMonth } from '../../../vocabulary/formats';
import { APPROACHES, approachName } from '../../../vocabulary/methods';
import { money } from '../../../vocabulary/money';
import {
  className,
  type ClassOrAll,
  classRank,
  RISK_CLASSES,
} from '../../../vocabulary/risk-classes';
import { en, joined, say, type Text, zh } from '../../../vocabulary/text';
import { coverageNote } from '../../var/report/caveats';
import { frtbWorking } from './frtb-working';
import { internalChargeTable } from './internal-charge';
import { byStep, WORKING_COLUMNS } from './working';

const BASIS = say(
  "FRTB: the sensitivities-based method, which press reports say has applied in Taiwan since July 2025. Simplified: Basel III's scaling of the 1996 charge. Internal model: a multiple of VaR and stressed VaR.",
  'FRTB 採敏感性基礎法，據媒體報導我國自 2025 年 7 月起實施；簡易標準法為 1996 年標準法依巴塞爾 III 調整；內部模型法為 VaR 與壓力風險值的倍數',
);

/** A run of release 0.1.0 has neither FRTB nor the stressed term. */
const FIRST_BASIS = say(
  "Simplified: Basel III's scaling of the 1996 charge. Internal model: a multiple of VaR, with no term for stressed VaR.",
  '簡易標準法為 1996 年標準法依巴塞爾 III 調整；內部模型法為 VaR 的倍數，未含壓力風險值',
);

const basisOf = ({ rows }: Results): Text =>
  rows.capital.some((row) => row.approach === 'frtb') ? BASIS : FIRST_BASIS;

function chargeOf({ rows }: Results, riskClass: ClassOrAll, approach: string): number | undefined {
  return rows.capital.find((row) => row.risk_class === riskClass && row.approach === approach)
    ?.charge;
}

const wholeStress = ({ rows }: Results): ViewRow<'stressed_var'> | undefined =>
  rows.stressed_var.find((row) => row.risk_class === ALL);

const yearOf = (row: ViewRow<'stressed_var'>): Text =>
  joined([shortMonth(row.first_month), shortMonth(row.last_month)], say(' to ', ' 至 '));

function stressedVar(results: Results): Content {
  const whole = wholeStress(results);
  if (!whole) return undefined;
  const rows = results.rows.stressed_var.filter((row) => row !== whole);
  return tableOf(
    rows.sort((a, b) => classRank(a.risk_class) - classRank(b.risk_class)),
    {
      title: say(
        en`The worst twelve months: ${yearOf(whole)}`,
        zh`最差的十二個月：${yearOf(whole)}`,
      ),
      basis: say(
        "Today's positions over ten days, by historical simulation",
        '以本月部位進行 10 日歷史模擬',
      ),
      totals: [whole],
      columns: [
        labels(RISK, (row) => className(row.risk_class)),
        numbers(say('Stressed VaR, 99%', '壓力風險值（99%）'), AMOUNT, (row) => row.var),
        numbers(say('ES, 97.5%', '預期損失（97.5%）'), AMOUNT, (row) => row.es),
        numbers(say('Replayed', '已重演的風險'), SHARE, (row) => row.share_replayed),
      ],
      notes: [
        whole.share_replayed < 1 &&
          say(
            'What has no daily quotes in those months is added at its present risk.',
            '該期間無每日報價的部位，以目前的風險值加計。',
          ),
        say(
          "The twelve months are the whole portfolio's worst. A class may have been calm in them, so its stressed VaR can lie below its VaR today.",
          '該十二個月為整體部位的最差期間；個別風險類別在該期間可能較為平穩，其壓力風險值可能低於目前的 VaR。',
        ),
      ],
    },
  );
}

export function chargeTable(results: Results): Content {
  const assets = results.rows.capital.find(
    (row) => row.risk_class === ALL && row.approach === 'frtb',
  )?.risk_weighted_assets;
  const charged = distinct(results.rows.capital.map((row) => row.risk_class));
  return tableOf<ClassOrAll>(
    RISK_CLASSES.filter((name) => charged.includes(name)),
    {
      title: say('Capital charge for market risk', '市場風險應計提資本'),
      basis: basisOf(results),
      totals: charged.filter((name) => name === ALL),
      notes: [
        assets !== undefined &&
          say(
            en`Under FRTB, risk-weighted assets are ${money(assets, results.unit)}.`,
            zh`依 FRTB，風險性資產為 ${money(assets, results.unit)}。`,
          ),
        results.rows.capital_working.some((row) => row.risk_class === ALL) &&
          charged.length > 2 &&
          say(
            "The internal model's total is the charge on the whole portfolio, and not the sum of its classes.",
            '內部模型法的合計為整體部位的資本需求，並非各風險類別之和。',
          ),
        coverageNote(
          results,
          say(
            'The internal model is on the reported totals, and the other columns add up the banks listed.',
            '內部模型法以申報合計計算，其餘各欄為所列銀行的加總。',
          ),
        ),
      ],
      columns: [
        labels(RISK, className),
        ...APPROACHES.map((approach) =>
          numbers(approachName(approach), AMOUNT, (name: ClassOrAll) =>
            chargeOf(results, name, approach),
          ),
        ),
      ],
    },
  );
}

function charges(results: Results): Content {
  const caveats = results.rows.capital_notes.filter((row) => row.topic === 'capital');
  return [
    chargeTable(results),
    internalChargeTable(results),
    stressedVar(results),
    results.rows.capital.length > 0 &&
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
    frtbWorking(rows.frtb_working),
    APPROACHES.filter((approach) => approach !== 'internal').map((approach) =>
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

export function capital(results: Results): Section {
  const charged = banksOf(results).filter(({ rows }) => rows.capital.length > 0);
  return {
    id: 'capital',
    title: say('Capital', '應計提資本'),
    body: [
      charges(results),
      tableOf(
        descending(
          charged,
          (bank) => chargeOf(bank, ALL, 'frtb') ?? chargeOf(bank, ALL, 'standardised') ?? 0,
        ),
        {
          title: say('Charge of each bank', '各銀行應計提資本'),
          basis: basisOf(results),
          columns: [
            bankLinks(results),
            ...APPROACHES.map((approach) =>
              numbers(approachName(approach), AMOUNT, (bank: Results) =>
                chargeOf(bank, ALL, approach),
              ),
            ),
            numbers(
              say('Stressed VaR', '壓力風險值'),
              AMOUNT,
              (bank: Results) => wholeStress(bank)?.var,
            ),
            numbers(
              say('Stressed ES', '壓力預期損失'),
              AMOUNT,
              (bank: Results) => wholeStress(bank)?.es,
            ),
            labels(say('Worst twelve months', '最差十二個月'), (bank: Results) => {
              const row = wholeStress(bank);
              return row && yearOf(row);
            }),
          ],
        },
      ),
      working(results),
    ],
  };
}
