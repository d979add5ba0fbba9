import type { ViewRow } from '../../../db/rows';
import { assetClasses } from '../../../engine/book/position';
import { ALL } from '../../../engine/codes';
import { byFactor } from '../../../publish/names';
import { type ColumnOf, labels, numbers, tableOf } from '../../../publish/page/columns';
import type { Content } from '../../../publish/page/html';
import { fold } from '../../../publish/page/layout';
import type { Results } from '../../../publish/reading/results';
import type { Rows } from '../../../publish/reading/view-reading';
import { zones } from '../../../publish/sections/remarks';
import { subjectName } from '../../../vocabulary/factors';
import { AMOUNT, SHARE, STATISTIC } from '../../../vocabulary/formats';
import { APPROACHES, approachName } from '../../../vocabulary/methods';
import { money } from '../../../vocabulary/money';
import { className } from '../../../vocabulary/risk-classes';
import { en, say, zh } from '../../../vocabulary/text';
import { inClassOrder, inMethodOrder, METHOD } from '../../trading-book/report/book-names';
import { frtbWorking } from './frtb-working';
import { byStep, WORKING_COLUMNS } from './working';

type ChargeRow = ViewRow<'book_capital'>;

const CHARGE_COLUMNS: readonly ColumnOf<ChargeRow>[] = [
  numbers(say('Charge', '應計提資本'), AMOUNT, (row) => row.charge),
  numbers(
    say('Risk-weighted assets', '風險性資產'),
    AMOUNT,
    (row) => row.risk_weighted_assets ?? undefined,
  ),
  numbers(
    say('Days covered', '損失涵蓋率'),
    { ...SHARE, digits: 2 },
    (row) => row.loss_cover ?? undefined,
  ),
];

function standardCharges({ rows, unit }: Results): Content {
  const chargeOf = (approach: string, assetClass: string): ChargeRow | undefined =>
    rows.book_capital.find((row) => row.approach === approach && row.asset_class === assetClass);
  const wholes = APPROACHES.filter((approach) => approach !== 'internal').flatMap(
    (approach) => chargeOf(approach, ALL) ?? [],
  );
  const worst = wholes.at(0)?.worst_loss ?? undefined;
  return tableOf(wholes, {
    title: say('Capital by the standard rules', '應計提資本：標準法'),
    columns: [
      labels(say('Approach', '方法'), (row) => approachName(row.approach)),
      ...assetClasses.map((name) =>
        numbers(className(name), AMOUNT, (row: ChargeRow) => chargeOf(row.approach, name)?.charge),
      ),
      ...CHARGE_COLUMNS,
      numbers(say('Specific risk in it', '其中個別風險'), AMOUNT, (row) => row.specific_charge),
    ],
    notes: [
      wholes.some((row) => row.approach === 'frtb') &&
        say(
          'FRTB counts delta, vega and curvature. It leaves out credit spreads, default risk, the residual add-on, and the curvature of interest rates.',
          'FRTB 計入 Delta、Vega 與曲度風險；未計信用價差、違約風險、殘餘風險附加資本及利率的曲度風險。',
        ),
      worst !== undefined &&
        say(
          en`Days covered: the share of past days on which today's holdings would have lost no more than the charge. The worst day lost ${money(worst, unit)}.`,
          zh`損失涵蓋率：目前部位在過去各日的損失未超過應計提資本的比率。最大單日損失為 ${money(worst, unit)}。`,
        ),
    ],
  });
}

function internalCharges(rows: Rows): Content {
  const charges = inMethodOrder(rows.book_capital.filter((row) => row.approach === 'internal'));
  const stressed = charges.some((row) => row.stressed_var !== null);
  return tableOf(charges, {
    title: say('Capital by internal models', '應計提資本：內部模型法'),
    basis: say(
      `The larger of the last 99% 10-day VaR and the multiplier times its 60-day mean, ${stressed ? 'plus the multiplier times stressed VaR' : 'with no term for stressed VaR'}`,
      `最近一日的 99% 10 日 VaR，與其 60 日平均乘以乘數，取較大者；${stressed ? '再加計壓力 VaR 乘以乘數' : '未加計壓力 VaR'}`,
    ),
    columns: [
      METHOD,
      zones((row) => row.zone),
      numbers(say('Multiplier', '乘數'), { ...STATISTIC, digits: 2 }, (row) => row.multiplier),
      numbers(say('Last VaR', '最近 VaR'), AMOUNT, (row) => row.latest_var),
      numbers(say('60-day mean', '60 日平均'), AMOUNT, (row) => row.mean_var),
      numbers(say('On VaR alone', '僅計 VaR 的資本'), AMOUNT, (row) => row.var_charge ?? undefined),
      ...CHARGE_COLUMNS,
    ],
  });
}

export function bookCapital(results: Results): Content {
  return [standardCharges(results), internalCharges(results.rows)];
}

export function bookCapitalWorking(rows: Rows): Content {
  return fold(
    say('Working of the standard charges', '標準法的計算過程'),
    frtbWorking(rows.book_frtb_working.map((row) => ({ ...row, risk_class: row.asset_class }))),
    tableOf(
      inClassOrder(
        rows.book_capital_working.toSorted((a, b) => byFactor(a.factor, b.factor) || byStep(a, b)),
      ),
      {
        title: say('The charge of 1996, step by step', '1996 年標準法的逐步計算'),
        columns: [
          labels(say('Risk', '風險'), (row) => subjectName(row.asset_class, row.factor)),
          ...WORKING_COLUMNS,
        ],
      },
    ),
  );
}
