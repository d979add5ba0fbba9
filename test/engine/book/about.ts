/** Matches a number to six significant digits. */
export const about = (value) => expect.closeTo(value, 6 - Math.log10(2 * Math.abs(value) || 1));
