/** The figures of the standardised charge, as fractions. */
export interface StandardisedRules {
  /** For each of the 15 maturity bands. */
  readonly bandWeights: readonly number[];
  /** The vertical disallowance: the share of a band's matched position that is charged. */
  readonly withinBand: number;
  /** The horizontal disallowances: within each of the three zones, and then between zones. */
  readonly withinZones: readonly number[];
  readonly adjacentZones: number;
  readonly outerZones: number;
  readonly fx: number;
  readonly equityGeneral: number;
  readonly equitySpecific: number;
}

/** The Basel Committee's market-risk amendment of 1996. */
export const BASEL_1996: StandardisedRules = {
  bandWeights: [
    0, 0.002, 0.004, 0.007, 0.0125, 0.0175, 0.0225, 0.0275, 0.0325, 0.0375, 0.045, 0.0525, 0.06,
    0.08, 0.125,
  ],
  withinBand: 0.1,
  withinZones: [0.4, 0.3, 0.3],
  adjacentZones: 0.4,
  outerZones: 1,
  fx: 0.08,
  equityGeneral: 0.08,
  equitySpecific: 0.08,
};

/** Basel III's simplified standardised approach multiplies the 1996 charges by these. */
export const SIMPLIFIED_SCALING = { rates: 1.3, equity: 3.5, fx: 1.2 } as const;

/** The first and last band of each zone. */
export const ZONES = [
  [1, 4],
  [5, 7],
  [8, 15],
] as const;

/** Risk-weighted assets per unit of charge: the inverse of the minimum capital ratio, 8%. */
export const RISK_WEIGHTED_MULTIPLE = 12.5;
