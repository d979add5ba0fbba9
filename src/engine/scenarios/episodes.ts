import type { PartialMoves } from './expected-moves';

/** Historical episodes worth replaying, by their first and last month. */
export const NAMED_EPISODES = [
  {
    name: 'autumn_2008',
    first: '2008-09',
    last: '2008-11',
    title: 'Autumn 2008',
    titleZh: '2008 年秋季金融海嘯',
  },
  {
    name: 'august_2015',
    first: '2015-08',
    last: '2015-08',
    title: 'August 2015',
    titleZh: '2015 年 8 月人民幣貶值',
  },
  {
    name: 'march_2020',
    first: '2020-03',
    last: '2020-03',
    title: 'March 2020',
    titleZh: '2020 年 3 月疫情衝擊',
  },
  {
    name: 'year_2022',
    first: '2022-01',
    last: '2022-12',
    title: 'The rate rises of 2022',
    titleZh: '2022 年全球升息',
  },
];

/**
 * Each factor's total move over the `length` months that ended `age` months ago, or null if its
 * history is too short. `history[factor]` holds monthly moves, oldest first; all end in one month.
 */
export function episodeMoves(
  history: readonly (readonly number[])[],
  age: number,
  length: number,
): PartialMoves {
  return history.map((moves) => {
    const end = moves.length - age;
    return age < 0 || end < length
      ? null
      : moves.slice(end - length, end).reduce((sum, move) => sum + move);
  });
}

/** The share of a portfolio's undiversified risk that lies in factors with a move. */
export function coveredShare(factorRisks: readonly number[], moves: PartialMoves): number {
  let [covered, whole] = [0, 0];
  factorRisks.forEach((risk, i) => {
    whole += risk;
    if (moves[i] !== null) covered += risk;
  });
  return whole > 0 ? covered / whole : Number(moves.some((move) => move !== null));
}
