import { ALL } from '../../engine/codes';
import { subjectName } from '../../vocabulary/factors';
import { money, percent } from '../../vocabulary/formats';
import { counted, en, listed, say, zh } from '../../vocabulary/text';
import { atRiskWeight, type Briefing, type Candidate, largest, WHOLE } from '../contract/finding';

const MEASURES = [
  ['var', 'var', say('VaR', 'VaR')],
  ['worst_loss', 'worstLoss', say('worst scenario loss', '最大情境損失')],
  ['charge', 'charge', say('capital charge', '資本需求')],
] as const;

const OTHERS_NAMED = 3;

/** The newly flagged bank that is furthest past a threshold. A bank is not told of the watch list. */
function flagged({ banks, thresholds }: Briefing): Candidate | undefined {
  const past = banks.flatMap(({ newlyFlagged: row, name }) =>
    MEASURES.flatMap(([column, key, measure]) =>
      row?.[`${column}_flagged`]
        ? { row, name, column, measure, multiple: row[`${column}_ratio`]! / thresholds[key] }
        : [],
    ),
  );
  const worst = largest(past, ({ multiple }) => multiple);
  if (!worst) return undefined;
  const { row, name, column, measure, multiple } = worst;
  const [amount, share] = [money(row[column]), percent(row[`${column}_ratio`]!)];
  const rest = banks.filter(({ newlyFlagged, bank }) => newlyFlagged && bank !== row.bank);
  const names = listed(
    rest.map((one) => one.name),
    OTHERS_NAMED,
  );
  const also =
    rest.length > 0
      ? say(en`; so ${rest.length > 1 ? 'are' : 'is'} ${names}`, `；另有 ${names.zh}`)
      : say('', '');
  return {
    ...WHOLE,
    kind: 'flagged',
    about_bank: row.bank,
    amount: row[column],
    reference: row.own_funds,
    // A flag comes before any other amount at risk but a very large one.
    weight: atRiskWeight(4 * multiple),
    evidence: 'watch_list',
    notable: true,
    text: say(
      en`${name} is newly on the watch list, as its ${measure} of ${amount} is ${share} of its own funds${also}.`,
      `${name.zh} ${zh`新列入警示：其${measure}為 ${amount}，占自有資本 ${share}`}${also.zh}。`,
    ),
  };
}

/** The largest VaR whose backtest has just failed. */
function modelFailed({ own, settings }: Briefing): Candidate | undefined {
  const worst = largest(own.newlyFailing, (one) => one.var);
  if (!worst?.var) return undefined;
  const multiple = worst.var / own.var / settings.leastShare;
  const name =
    worst.risk_class === ALL
      ? say('all classes together', '全部風險')
      : subjectName(worst.risk_class, worst.factor);
  const more = own.newlyFailing.length - 1;
  const also =
    more > 0 ? say(`, as did ${counted(more, 'other')}`, `（另有 ${more} 個模型亦同）`) : '';
  return {
    kind: 'model_failed',
    about_bank: own.bank,
    ...{ risk_class: worst.risk_class, factor: worst.factor, amount: worst.var, reference: null },
    weight: atRiskWeight(multiple / 4),
    evidence: worst.risk_class === ALL ? 'headline' : 'var',
    notable: multiple >= 1,
    text: say(
      en`The model of ${name} stopped passing its backtest${also}, so its VaR of ${money(worst.var)} is in doubt.`,
      zh`${name}的模型本月起未通過回顧測試${also}，其 ${money(worst.var)}的 VaR 宜審慎看待。`,
    ),
  };
}

export function warnings(briefing: Briefing): (Candidate | undefined)[] {
  return [flagged(briefing), modelFailed(briefing)];
}
