import { ALL } from '../../engine/codes';
import { groupBy } from '../../engine/numerics/group-by';
import {
  adviceOnQuote,
  describeQuote,
  type NamedQuote,
} from '../../measures/monitor/report/suspect-quote';
import { SYSTEM } from '../../publish/names';
import { LARGE_UNIT, money } from '../../vocabulary/money';
import { QUERIED } from '../../vocabulary/queries';
import { className } from '../../vocabulary/risk-classes';
import { counted, en, joined, say, type Text, type Words, zh } from '../../vocabulary/text';
import type { Breach } from '../monitor/find-breaches';
import type { MonitorAlert } from './notices';

// The monitor's alerts in words. A shock takes a few lines, however many banks it reaches.

const bullet = (words: Words): Text => joined(['-', words], ' ');

function systemLine({ riskClass, passed, day, loss, threshold }: Breach): Text {
  const [lost, most] = [loss, threshold].map((amount) => money(amount, LARGE_UNIT));
  const name = className(riskClass);
  return passed === 'own_funds'
    ? say(
        en`${SYSTEM}: by ${day} the loss since month-end was ${lost}, past the limit for its own funds, ${most}.`,
        zh`${SYSTEM}：至 ${day}，月底以來損失 ${lost}，超過自有資本警示門檻 ${most}。`,
      )
    : say(
        en`${SYSTEM}, ${name}: on ${day} a loss of ${lost} passed the published 10-day VaR, ${most}.`,
        zh`${SYSTEM}，${name}：${day} 的累計損失 ${lost} 超過已發布的 10 日 VaR ${most}。`,
      );
}

/** Lists the banks that passed one limit, each with its loss as a multiple of that limit, worst first. */
function banksLine(breaches: readonly Breach[]): Text {
  const [{ riskClass, passed, day }] = breaches;
  const last = breaches[breaches.length - 1].day;
  const banks = [...groupBy(breaches, ({ bank }) => bank)]
    .map(([bank, own]) => ({
      bank,
      mark: own[0].queried && QUERIED,
      times: Math.max(...own.map(({ loss, threshold }) => loss / threshold)),
    }))
    .sort((a, b) => b.times - a.times || 0)
    .map(({ bank, mark, times }) =>
      joined([bank, Number.isFinite(times) && ` ${times.toFixed(1)}×`, mark], ''),
    );
  const limit =
    passed === 'own_funds'
      ? say('the limit for own funds', '自有資本警示門檻')
      : say(
          en`the published 10-day VaR (${className(riskClass)})`,
          zh`已發布的 10 日 VaR（${className(riskClass)}）`,
        );
  const when =
    last === day ? say(`on ${day}`, day) : say(`from ${day} to ${last}`, `${day} 至 ${last}`);
  return say(
    `${counted(banks.length, 'bank')} passed ${limit.en} ${when.en}: ${joined(banks, ', ').en}.`,
    `${when.zh}，${banks.length} 家銀行超過${limit.zh}：${joined(banks, '、').zh}。`,
  );
}

/** `breaches` are oldest first. */
export function breachLines(all: readonly Breach[]): Text[] {
  // For a bank with one class, the total says the same again.
  const alike = groupBy(all, ({ bank, passed, day, loss, threshold }) =>
    JSON.stringify([bank, passed, day, loss, threshold]),
  );
  const breaches = [...alike.values()].map(
    (same) => same.find(({ riskClass }) => riskClass !== ALL) ?? same[0],
  );
  const ofBanks = groupBy(
    breaches.filter(({ bank }) => bank !== ALL),
    ({ passed, riskClass }) => `${passed} ${riskClass}`,
  );
  return [
    ...breaches.filter(({ bank }) => bank === ALL).map(systemLine),
    ...[...ofBanks.values()].map(banksLine),
  ].map(bullet);
}

export function quoteLines(quotes: readonly NamedQuote[]): Text[] {
  const markets = groupBy(quotes, ({ riskClass, factor, day }) => `${riskClass} ${factor} ${day}`);
  return [...markets.values()].flatMap((own) => [
    ...own.map(describeQuote).map(bullet),
    adviceOnQuote(own[0]),
  ]);
}

export function retractionLines(alerts: readonly MonitorAlert[]): Text[] {
  const breaches = alerts
    .filter((one) => one.event === 'monitor.alert')
    .sort((a, b) => a.day.localeCompare(b.day));
  const quotes = alerts.filter((one) => one.event === 'quote.suspect');
  const under = (heading: Text, lines: readonly Text[]): Text[] =>
    lines.length > 0 ? [heading, ...lines] : [];
  return [
    ...under(
      say(
        'Disregard the following. The quotes, positions or limits behind it have changed, and no longer give it:',
        '下列警示請勿再引用。其所依據的報價、部位或門檻已有異動，警示不再成立：',
      ),
      breachLines(breaches),
    ),
    ...under(
      say(
        'This has been corrected or confirmed, or is no longer used:',
        '下列報價已更正、已確認或不再使用：',
      ),
      quotes.map(describeQuote).map(bullet),
    ),
    ...under(
      say('This failure of the monitor has passed:', '下列監控錯誤已排除：'),
      alerts.flatMap((one) => (one.event === 'monitor.failed' ? bullet(one.error) : [])),
    ),
  ];
}
