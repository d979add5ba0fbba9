import { labels, numbers, tableOf } from '../../page/columns';
import type { Content } from '../../page/html';
import { fold, paragraph, part } from '../../page/layout';
import { descending } from '../../reading/grouped';
import type { Portfolio } from '../../reading/results';
import type { MoveRow, ReverseRow } from '../../reading/scenario-rows';
import {
  AMOUNT,
  digitsOf,
  ESTIMATE,
  type Format,
  level,
  money,
  SHARE,
  signed,
  STATISTIC,
} from '../../wording/formats';
import { bandName, subjectName } from '../../wording/names';
import { en, joined, say, SPACE, type Text, zh } from '../../wording/text';
import { bankLinks } from '../banks';

const MOVES_SHOWN = 12;
/** Beyond this a return period says more of the model than of the world. */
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
export function moveOf(row: MoveRow): number {
  return row.unit === '%' ? row.move / 100 : row.move;
}

function targetOf({ basis, basis_factor: factor }: ReverseRow): Text {
  if (basis === 'amount' || factor === null) return say('the amount set', '設定的金額');
  return basis === 'own_funds'
    ? say(`${level(factor)} of own funds`, `自有資本的 ${level(factor)}`)
    : say(`${factor} times the challenger's monthly VaR`, `挑戰者模型月 VaR 的 ${factor} 倍`);
}

function likelihood({ distance, probability }: ReverseRow): Text {
  if (distance === null || probability === null)
    return say('No move was found that loses so much.', '找不到足以造成此損失的市場變動。');
  const years = 1 / (12 * probability);
  const [far, span] = [
    digitsOf(distance, DEVIATIONS),
    digitsOf(Math.min(years, LONGEST_YEARS), { scale: 1, digits: years < 10 ? 1 : 0 }),
  ];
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

export function reverseScenario({ rows }: Portfolio, banks: readonly Portfolio[]): Content {
  const own = rows.reverse.at(0);
  const target =
    own &&
    say(
      en`The target is a loss of ${money(own.target_loss)}, ${targetOf(own)}.`,
      zh`目標損失為 ${money(own.target_loss)}，即${targetOf(own)}。`,
    );
  const others = banks.flatMap((bank) => bank.rows.reverse);
  return part(
    say('Reverse stress', '反向壓力測試'),
    own && paragraph(joined([target, likelihood(own)], SPACE)),
    tableOf(
      descending(rows.reverseMoves, (row) => Math.abs(row.loss)),
      {
        title: say('The reverse scenario, largest parts first', '反向壓力情境（依損失大小排序）'),
        basis: say('Challenger model · one month', '挑戰者模型 · 一個月'),
        mostShown: MOVES_SHOWN,
        columns: [
          labels(say('Factor', '風險因子'), (row) =>
            joined(
              [subjectName(row.risk_class, row.factor), row.band !== null && bandName(row.band)],
              say(', ', '，'),
            ),
          ),
          numbers(say('Price', '價格'), PRICE_MOVE, (row) =>
            row.unit === '%' ? moveOf(row) : undefined,
          ),
          numbers(say('Yield', '殖利率'), YIELD_MOVE, (row) =>
            row.unit === '%' ? undefined : moveOf(row),
          ),
          numbers(say('Size', '幅度'), signed(DEVIATIONS), (row) => row.standard_deviations),
          numbers(say('Loss', '損失'), AMOUNT, (row) => row.loss),
          numbers(say('Share', '占比'), SHARE, (row) => row.share),
        ],
      },
    ),
    fold(
      say("Each bank's reverse scenario", '各銀行的反向壓力測試'),
      tableOf(
        descending(others, (row) => row.probability ?? -1),
        {
          title: say('The likeliest first', '依發生機率排序'),
          basis: say('Challenger model · one month', '挑戰者模型 · 一個月'),
          columns: [
            bankLinks(),
            labels(say('Target', '目標'), targetOf),
            numbers(say('Loss', '損失'), AMOUNT, (row) => row.target_loss),
            numbers(say('Distance', '距離'), DEVIATIONS, (row) => row.distance),
            numbers(
              say('Probability', '發生機率'),
              { ...ESTIMATE, unit: say('in a month', '每月') },
              (row) => row.probability,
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
