import { descending } from '../../../publish/reading/lists';
import type { Results } from '../../../publish/reading/results';
import { money } from '../../../vocabulary/money';
import { classWord, RISK_CLASSES } from '../../../vocabulary/risk-classes';
import { en, inLanguage, say, type Text, zh } from '../../../vocabulary/text';
import { headlineVar } from '../../headline/report/headline';
import { lossesOf } from './scenario-losses';

export function worstScenario(results: Results): Text | undefined {
  const losses = lossesOf(results);
  const worst = losses.at(0);
  if (!worst) return undefined;
  if (worst.total <= 0) return say('No scenario brings a loss.', '各情境均未造成損失。');
  const [[name, part]] = descending(
    RISK_CLASSES.flatMap((each) =>
      worst.byClass.has(each) ? [[each, worst.byClass.get(each)!] as const] : [],
    ),
    ([, loss]) => loss,
  );
  const risk = headlineVar(results) ?? 0;
  const times = (worst.total / risk).toFixed(1);
  const multiple = risk > 0 ? say(`, ${times} times VaR`, `，為 VaR 的 ${times} 倍`) : '';
  const source =
    part >= worst.total
      ? say(en`All of it is ${classWord(name)} risk.`, zh`損失全數來自${classWord(name)}風險。`)
      : say(
          en`The largest part, ${money(part, results.unit)}, is ${classWord(name)} risk.`,
          zh`其中以${classWord(name)}風險的 ${money(part, results.unit)}最多。`,
        );
  return say(
    en`The worst of ${losses.length} scenarios, "${worst.title}", loses ${money(worst.total, results.unit)}${multiple}. ${source}`,
    `${losses.length} 個情境中，以「${inLanguage(worst.title, 'zh')}」${zh`損失最大，達 ${money(worst.total, results.unit)}${multiple}。${source}`}`,
  );
}
