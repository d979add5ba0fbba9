const MEASURES = ['var', 'worstLoss', 'charge'] as const;

export type Measures<Value> = Readonly<Record<(typeof MEASURES)[number], Value>>;

export interface BankRisk {
  readonly bank: string;
  readonly ownFunds: number | null;
  readonly amounts: Measures<number>;
}

interface WatchedBank extends BankRisk {
  readonly rank: number;
  /** Each amount divided by own funds. */
  readonly ratios: Measures<number | null>;
  readonly ranks: Measures<number>;
  readonly flagged: Measures<boolean>;
}

function eachMeasure<Value>(of: (measure: keyof Measures<Value>) => Value): Measures<Value> {
  return { var: of('var'), worstLoss: of('worstLoss'), charge: of('charge') };
}

/**
 * Ranks banks by their largest ratio to own funds, each ratio divided by its threshold. Banks with
 * no own funds given come last, ranked by their worst loss.
 */
export function rankBanks(banks: readonly BankRisk[], thresholds: Measures<number>): WatchedBank[] {
  function ranksBy(score: (bank: BankRisk) => number): Map<BankRisk, number> {
    const ordered = banks.toSorted(
      (a, b) =>
        Number(a.ownFunds === null) - Number(b.ownFunds === null) ||
        score(b) - score(a) ||
        (a.bank < b.bank ? -1 : 1),
    );
    return new Map(ordered.map((bank, i) => [bank, i + 1]));
  }
  const byMeasure = eachMeasure((measure) =>
    ranksBy(({ amounts, ownFunds }) => amounts[measure] / (ownFunds ?? 1)),
  );
  const overall = ranksBy(({ amounts, ownFunds }) =>
    ownFunds === null
      ? amounts.worstLoss
      : Math.max(...MEASURES.map((measure) => amounts[measure] / ownFunds / thresholds[measure])),
  );
  return [...overall].map(([bank, rank]) => {
    const ratios = eachMeasure((measure) => bank.ownFunds && bank.amounts[measure] / bank.ownFunds);
    return {
      ...bank,
      rank,
      ratios,
      ranks: eachMeasure((measure) => byMeasure[measure].get(bank)!),
      flagged: eachMeasure((measure) => (ratios[measure] ?? 0) > thresholds[measure]),
    };
  });
}
