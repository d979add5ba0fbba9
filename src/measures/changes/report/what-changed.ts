import { descending } from '../../../publish/reading/lists';
import type { Results } from '../../../publish/reading/results';
import { monthBefore } from '../../../publish/sections/dating';
import { percent, shareOf } from '../../../vocabulary/formats';
import { money } from '../../../vocabulary/money';
import { type ClassOrAll, classWord } from '../../../vocabulary/risk-classes';
import {
  capitalised,
  en,
  joined,
  listed,
  say,
  SPACE,
  type Text,
  zh,
} from '../../../vocabulary/text';
import { changeOf, headlineVar, varBefore } from '../../headline/report/headline';
import { CAUSES, causesOf } from '../causes';
import { totalChange } from './change';

/** Less than NT$50 is no change. */
const LEAST_AMOUNT = 0.05;

function causes(results: Results): Text | undefined {
  const split = totalChange(results, results.run.lead);
  if (!split) return undefined;
  const effects = causesOf(split).filter(([, size]) => Math.abs(size) >= LEAST_AMOUNT);
  const clauses = descending(effects, ([, size]) => Math.abs(size)).map(([effect, size]) => {
    const [cause, amount] = [CAUSES[effect], money(Math.abs(size), results.unit)];
    return size > 0
      ? say(en`${cause} added ${amount}`, zh`${cause}使其增加 ${amount}`)
      : say(en`${cause} took off ${amount}`, zh`${cause}使其減少 ${amount}`);
  });
  if (clauses.length === 0) return undefined;
  return say(`${capitalised(listed(clauses))}.`, `${joined(clauses, '，').zh}。`);
}

/** What changed since the last published month, and why. */
export function whatChanged(results: Results): Text | undefined {
  if (headlineVar(results) === undefined) return undefined;
  const [change, before] = [changeOf(results), monthBefore(results.run)];
  if (change === undefined) {
    return say(
      en`${capitalised(before)} covered other risk classes, so the totals cannot be compared.`,
      zh`${before}涵蓋的風險類別不同，合計數字無法比較。`,
    );
  }
  if (Math.abs(change) < LEAST_AMOUNT) return say('VaR is unchanged.', zh`VaR 與${before}相同。`);
  const share = shareOf(Math.abs(change), varBefore(results));
  const amount = money(Math.abs(change), results.unit);
  const size =
    share === null
      ? amount
      : say(en`${amount} (${percent(share)})`, zh`${amount}（${percent(share)}）`);
  const verb = change > 0 ? say('rose', '增加') : say('fell', '減少');
  const along = (name: ClassOrAll): number => Math.sign(change) * (changeOf(results, name) ?? 0);
  const [mover] = descending(results.run.classes, along);
  const where =
    along(mover) > 0
      ? say(
          en`, most of all in ${classWord(mover)} risk`,
          zh`，以${classWord(mover)}風險${verb}最多`,
        )
      : '';
  return joined(
    [say(en`VaR ${verb} by ${size}${where}.`, zh`VaR ${verb} ${size}${where}。`), causes(results)],
    SPACE,
  );
}
