/** The code of the banking system among banks, and of a total among factors or classes. */
export const ALL = 'ALL';

/** The currency in which every amount is reported. */
export const HOME_CURRENCY = 'TWD';

/** Quoted like a currency, but charged apart from the currencies. */
export const GOLD = 'XAU';
