import { subjectName } from '../../../vocabulary/factors';
import { percent } from '../../../vocabulary/formats';
import type { RiskClass } from '../../../vocabulary/risk-classes';
import { say, type Text } from '../../../vocabulary/text';

/** A suspect daily quote, with its place in its file. */
export interface NamedQuote {
  readonly riskClass: RiskClass;
  readonly factor: string;
  readonly tenorYears: number | null;
  readonly day: string;
  readonly value: number;
  readonly soundDay: string;
  readonly soundValue: number;
  readonly file: string | null;
  /** Null if the file can no longer be read as it was. */
  readonly cell: string | null;
  readonly typed: string | null;
}

export function describeQuote(quote: NamedQuote): Text {
  const { riskClass, factor, tenorYears, day, value, soundDay, soundValue, file, cell, typed } =
    quote;
  const isYield = tenorYears !== null;
  const [from, to] = [soundValue, value].map((one) =>
    isYield ? percent(one, 3) : String(Number(one.toPrecision(6))),
  );
  const sign = value > soundValue ? '+' : '−';
  const size = isYield
    ? `${Math.round(1e4 * Math.abs(value - soundValue))} bp`
    : percent(Math.abs(value / soundValue - 1));
  const name = subjectName(riskClass, factor);
  const years = isYield && Number(tenorYears.toFixed(3));
  const unit = riskClass === 'fx' ? say('NT$', '新台幣 ') : say('', '');
  const place = [file, cell].filter(Boolean).join(', ');
  return say(
    `${name.en}${years ? `, ${years}-year` : ''}: ${unit.en}${to} on ${day} is ${sign}${size} from ${unit.en}${from} on ${soundDay}.` +
      (place && ` It is in ${place}${typed ? `, typed as "${typed}"` : ''}.`),
    `${name.zh}${years ? `（${years} 年期）` : ''}：${day} 的報價 ${unit.zh}${to} 與 ${soundDay} 的 ${unit.zh}${from} 相差 ${sign}${size}。` +
      (place && `位置：${place}${typed ? `，原填「${typed}」` : ''}。`),
  );
}

/** What an operator can do about it. */
export function adviceOnQuote({
  riskClass,
  factor,
  day,
}: NamedQuote): Text & { readonly command: string } {
  const command = `tailwatch confirm --quote ${riskClass}/${factor} --day ${day} --reason "…"`;
  return {
    command,
    ...say(
      `Load a corrected file or, if the quote is right: ${command}`,
      `請載入更正的檔案；若報價無誤，請執行：${command}`,
    ),
  };
}
