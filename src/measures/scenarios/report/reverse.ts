import type { ViewRow } from '../../../db/rows';
import { ALL } from '../../../engine/codes';
import { groupBy } from '../../../engine/numerics/group-by';
import { sum } from '../../../engine/numerics/moments';
import { labels, numbers, tableOf } from '../../../publish/page/columns';
import type { Content } from '../../../publish/page/html';
import { fold, paragraph, part } from '../../../publish/page/layout';
import { descending } from '../../../publish/reading/lists';
import { banksOf, type Results } from '../../../publish/reading/results';
import type { Rows } from '../../../publish/reading/view-reading';
import { bankLinks } from '../../../publish/sections/bank-links';
import { bandName, factorName, subjectName } from '../../../vocabulary/factors';
import {
  AMOUNT,
  digitsOf,
  ESTIMATE,
  type Format,
  level,
  SHARE,
  signed,
  STATISTIC,
} from '../../../vocabulary/formats';
import { money } from '../../../vocabulary/money';
import { en, joined, say, SPACE, type Text, zh } from '../../../vocabulary/text';

/** No model can be trusted on a longer return period than this. */
const LONGEST_YEARS = 10_000;
const DEVIATIONS: Format = { ...STATISTIC, digits: 1, unit: say('std. deviations', '標準差') };

export const PRICE_MOVE: Format = {
  unit: say('% change', '變動 %'),
  scale: 100,
  digits: 1,
  signed: true,
};
export const YIELD_MOVE: Format = { unit: say('bp', '基點'), scale: 1, digits: 0, signed: true };

/** A price's move as a fraction, or a yield's in basis points. */
export function moveOf(row: Pick<Moves[0], 'unit' | 'move'>): number {
  return row.unit === '%' ? row.move / 100 : row.move;
}

function targetOf({ basis, basis_factor: factor }: ViewRow<'reverse_stress'>): Text {
  if (basis === 'amount' || factor === null) return say('the amount set', '設定的金額');
  return basis === 'own_funds'
    ? say(`${level(factor)} of own funds`, `自有資本的 ${level(factor)}`)
    : say(`${factor} times the challenger's monthly VaR`, `挑戰者模型月 VaR 的 ${factor} 倍`);
}

function likelihood({ basis, distance, probability }: ViewRow<'reverse_stress'>): Text {
  if (distance === null)
    return say('No move was found that loses so much.', '找不到足以造成此損失的市場變動。');
  if (basis === 'var' || probability === null)
    return say(
      'Its moves are the likeliest direction of such a loss. Without own funds there are no odds to give, since a multiple of VaR is equally rare for every bank.',
      '情境內容為最可能造成此損失的市場變動方向。因缺自有資本資料，不提供發生機率：VaR 的固定倍數對每家銀行而言同樣罕見。',
    );
  const years = 1 / (12 * probability);
  const far = digitsOf(distance, DEVIATIONS);
  const span = digitsOf(Math.min(years, LONGEST_YEARS), { scale: 1, digits: years < 10 ? 1 : 0 });
  return years > LONGEST_YEARS
    ? say(
        `The most plausible one-month move that loses it lies ${far} standard deviations out. The challenger model expects that less than once in ${span} years, which is further than any model can be trusted.`,
        `造成此損失、且最有可能發生的單月變動，距平均 ${far} 個標準差。依挑戰者模型，${span} 年內預期不到一次；惟任何模型在如此極端之處均難以盡信。`,
      )
    : say(
        `The most plausible one-month move that loses it lies ${far} standard deviations out. The challenger model expects such a loss once in ${span} years.`,
        `造成此損失、且最有可能發生的單月變動，距平均 ${far} 個標準差。依挑戰者模型，約 ${span} 年發生一次。`,
      );
}

type Moves = Rows['reverse_stress_moves'];

const BASIS = say('Challenger model · one month', '挑戰者模型 · 一個月');

const lossOf = (own: Moves): number => sum(own.map((row) => row.loss));

/** Each factor's moves, the largest loss first. */
function factorsOf(moves: Moves): Moves[] {
  return descending(
    [...groupBy(moves, (row) => `${row.risk_class} ${row.factor}`).values()],
    lossOf,
  );
}

function largestFactor(moves: Moves): Text | undefined {
  const row = factorsOf(moves).at(0)?.[0];
  return row && subjectName(row.risk_class, row.factor);
}

/** A curve is one row, with the least and the greatest move of its bands. */
function byFactor(moves: Moves): Content {
  const yields = (pick: (...moves: number[]) => number) => (own: Moves) =>
    own[0].unit === '%' ? undefined : pick(...own.map(moveOf));
  return tableOf(factorsOf(moves), {
    title: say('The reverse scenario, largest losses first', '反向壓力情境（依損失大小排序）'),
    basis: BASIS,
    columns: [
      labels(say('Factor', '風險因子'), ([row]) => subjectName(row.risk_class, row.factor)),
      numbers(say('Loss', '損失'), AMOUNT, lossOf),
      numbers(say('Share', '占比'), SHARE, (own) => sum(own.map((row) => row.share))),
      numbers(say('Price', '價格'), PRICE_MOVE, ([row]) =>
        row.unit === '%' ? moveOf(row) : undefined,
      ),
      numbers(say('Yields, from', '殖利率最小變動'), YIELD_MOVE, yields(Math.min)),
      numbers(say('Yields, to', '殖利率最大變動'), YIELD_MOVE, yields(Math.max)),
      numbers(say('Largest move', '最大幅度'), DEVIATIONS, (own) =>
        Math.max(...own.map((row) => Math.abs(row.standard_deviations))),
      ),
    ],
  });
}

function byBand(moves: Moves): Content {
  const title = say('The reverse scenario by maturity band', '反向壓力情境：各時間帶');
  return fold(
    title,
    tableOf(
      moves.filter((row) => row.band !== null),
      {
        title,
        basis: BASIS,
        columns: [
          labels(say('Band', '時間帶'), (row) =>
            joined([factorName(row.factor), bandName(row.band ?? 0)], ' '),
          ),
          numbers(say('Yield', '殖利率'), YIELD_MOVE, moveOf),
          numbers(say('Size', '幅度'), signed(DEVIATIONS), (row) => row.standard_deviations),
          numbers(say('Loss', '損失'), AMOUNT, (row) => row.loss),
          numbers(say('Share', '占比'), SHARE, (row) => row.share),
        ],
      },
    ),
  );
}

export function reverseScenario(results: Results): Content {
  const { rows, bank } = results;
  const banks = banksOf(results);
  const own = rows.reverse_stress.at(0);
  const target =
    own &&
    say(
      en`The target is a loss of ${money(own.target_loss, results.unit)}, ${targetOf(own)}.`,
      zh`目標損失為 ${money(own.target_loss, results.unit)}，即${targetOf(own)}。`,
    );
  const others = banks
    .flatMap((each) => each.rows.reverse_stress)
    .map((row) => (row.basis === 'var' ? { ...row, probability: null } : row));
  const largestPart = new Map(
    banks.map((each) => [each.bank, largestFactor(each.rows.reverse_stress_moves)]),
  );
  return part(
    say('Reverse stress', '反向壓力測試'),
    own && paragraph(joined([target, likelihood(own)], SPACE)),
    fold(say('Its moves', '情境內容'), byFactor(rows.reverse_stress_moves)),
    bank === ALL && byBand(rows.reverse_stress_moves),
    fold(
      say("Each bank's reverse scenario", '各銀行的反向壓力測試'),
      tableOf(
        descending(others, (row) => row.probability ?? -1),
        {
          title: say('The target, and where its loss comes from', '目標損失及其主要來源'),
          basis: BASIS,
          columns: [
            bankLinks(results),
            labels(say('Target', '目標'), targetOf),
            numbers(say('Loss', '損失'), AMOUNT, (row) => row.target_loss),
            labels(say('Mostly from', '主要來源'), (row) => largestPart.get(row.bank)),
            numbers(say('Distance', '距離'), DEVIATIONS, (row) =>
              row.basis === 'var' ? undefined : row.distance,
            ),
            numbers(
              say('Probability', '發生機率'),
              { ...ESTIMATE, unit: say('in a month', '每月') },
              (row) => (row.basis === 'var' ? undefined : row.probability),
            ),
          ],
          notes: [
            others.some((row) => row.distance === null) &&
              say('Blank: no move loses so much.', '空白表示找不到足以造成該損失的變動。'),
          ],
        },
      ),
    ),
  );
}
