// The double-byte code pages of East Asia overlap, so text in one nearly always decodes without
// error in another. A code page is accepted only if the result also makes sense.

/** Words that a table of market data or exposures is likely to hold, in each code page. */
const WORDS = {
  big5: /日期|年月|月份|期間|銀行|幣|美元|日圓|合計|單位|代[號碼]|收盤|指數|利率|部位|金額|情境|虛構/g,
  shift_jis: /基準日|日付|年月日|金利|国債|単位|[終始高安]値|為替|銘柄|\d年/g,
  gbk: /日期|年月|月份|[银銀]行|[币幣]|[美日欧]元|合[计計]|[单單]位|代[码碼]|收[盘盤]|指[数數]|利率/g,
  'euc-kr': /날짜|일자|종가|은행|통화|환율|금리|지수/g,
};

/**
 * Text with this many distinct characters, all in the range that Big5 shares with GB 2312 and KS X
 * 1001, is taken not to be Big5.
 */
const TELLING_CHARACTERS = 6;

function decoded(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** The text in Big5 or Shift-JIS, or `undefined` where it would be nonsense in both. */
export function decodeCodePage(bytes: Uint8Array): string | undefined {
  const start = bytes.subarray(0, 65_536);
  const [big5, japanese, ...others] = Object.entries(WORDS).map(
    ([encoding, words]) => new Set(new TextDecoder(encoding).decode(start).match(words)).size,
  );
  if (japanese > Math.max(big5, ...others)) return decoded(bytes, 'shift_jis');
  if (Math.max(...others) > big5) return undefined;
  return big5 > 0 || isCommonBig5(bytes) ? decoded(bytes, 'big5') : undefined;
}

function isCommonBig5(bytes: Uint8Array): boolean {
  const characters = new Set<number>();
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] >= 0x80) characters.add((bytes[at] << 8) | bytes[++at]);
  }
  const count = (test: (code: number) => boolean): number => [...characters].filter(test).length;
  const common = count((code) => code >= 0xa140 && code <= 0xc67e);
  const shared = count((code) => code >= 0xb0a1 && code <= 0xd7fe && (code & 0xff) >= 0xa1);
  const allShared = shared === characters.size;
  if (allShared && (common < shared || shared >= TELLING_CHARACTERS)) return false;
  return common >= characters.size / 2 && common >= shared;
}
