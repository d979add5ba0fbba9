import { bandName } from './factors';
import { glossary, joined, say, type Text } from './text';

/** The rules that a bank's return is checked by, in the order in which they are tried. */
export const QUERY_RULES = [
  'duplicate',
  'code',
  'swap',
  'missing',
  'unchanged',
  'otherClass',
  'capitalRatio',
  'ownFundsChange',
  'unit',
  'sign',
  'shift',
  'jump',
  'peers',
  'size',
  'unanswered',
] as const;

export type QueryRule = (typeof QUERY_RULES)[number];
export type QueryState = 'open' | 'confirmed' | 'corrected';

/** The kinds of input in which a bank makes its returns. */
export type ReturnKind = 'fx_exposures' | 'equity_exposures' | 'rate_exposures' | 'own_funds';

export const queryStateName = glossary<QueryState>({
  open: say('Open', '待查證'),
  confirmed: say('Confirmed', '已確認'),
  corrected: say('Corrected', '已更正'),
});

/** Follows the name of a bank whose return is under query. */
export const QUERIED = say(' (queried)', '（待查證）');

export type FigureItem = 'amount' | 'long' | 'short' | 'own_funds' | 'risk_weighted_assets';

const ITEMS: Record<FigureItem, Text | undefined> = {
  amount: undefined,
  long: say('long', '長部位'),
  short: say('short', '短部位'),
  own_funds: say('Own funds', '自有資本'),
  risk_weighted_assets: say('Risk-weighted assets', '風險性資產'),
};

/** One figure of a return: "USD", or "USD, 1–3 months, short". */
export function figureName(figure: {
  readonly factor: string | null;
  readonly band: number | null;
  readonly item: FigureItem;
}): Text {
  const { factor, band, item } = figure;
  return joined([factor, band !== null && bandName(band), ITEMS[item]], say(', ', ' '));
}
