import { ALL, RISK_CLASSES } from '../../../engine/codes';
import { distinct } from '../../reading/lists';
import type { Portfolio, Results } from '../../reading/results';
import type { Subject } from '../../reading/rows';
import { byFactor, className, factorName, glossary, subjectName } from '../../wording/names';
import { counted, en, joined, listed, say, SPACE, type Text, zh } from '../../wording/text';
import { isWarning, messageOf } from '../remarks';

const MOST_NAMED = 6;
const TOLD_IN_FULL = ['classes_absent', 'scenario_not_applied'];
const SEMICOLON = say('; ', '；');

const flagName = glossary({
  banks_do_not_add_up: [
    'the banks listed do not add up to the reported total',
    '所列銀行的加總與申報合計不符',
  ],
  bank_missing: ['a bank has stopped reporting', '有銀行本月未申報'],
  empty_exposure: ['exposures were left blank', '曝險金額留白'],
  exposure_scale: ['exposures may be in the wrong unit', '曝險金額的單位可能有誤'],
  inverted_quote: ['an exchange rate may be upside down', '匯率可能倒置'],
  negative_position: ['a long or short amount is negative', '長短部位出現負數'],
  no_market_data: ['market data is missing', '缺少市場資料'],
  restated_history: ['past market data was restated', '歷史資料經過改寫'],
  stale_series: ['a market series has stopped moving', '市場資料停滯未更新'],
  suspect_jump: ['a market series jumps suspiciously', '市場資料有可疑的跳動'],
  yields_as_fractions: ['yields may be in the wrong unit', '殖利率的單位可能有誤'],
});

const PLURALS: Record<string, string> = {
  fx: 'exchange rates',
  equity: 'equities',
  rates: 'rates',
};

/** "USD and JPY exchange rates; Japan equities". */
function named(subjects: readonly Subject[]): Text {
  const classes = [...RISK_CLASSES, ALL].map((riskClass) => {
    const own = subjects.filter((row) => row.risk_class === riskClass);
    const factors = distinct(own.map((row) => row.factor)).sort(byFactor);
    if (factors.includes(ALL)) return className(riskClass);
    if (factors.length <= 1) return factors.length === 1 && subjectName(riskClass, factors[0]);
    const names = listed(factors.map(factorName), MOST_NAMED);
    return say(en`${names} ${PLURALS[riskClass]}`, zh`${names}${className(riskClass)}`);
  });
  return joined(classes, SEMICOLON);
}

function modelDoubts({ market, figures, bank }: Portfolio): (Text | false)[] {
  const keyOf = (row: Subject): string => `${row.risk_class}/${row.factor}`;
  const held = (row: Subject): boolean =>
    bank === ALL || row.risk_class === ALL || Boolean(figures.exposure(row.risk_class, row.factor));
  const failed = market.backtests.filter((row) => !row.passed && held(row));
  const notes = market.modelNotes.filter(held);
  const coded = (...codes: string[]): typeof notes =>
    notes.filter((row) => codes.includes(row.code));
  const replaced = distinct(coded('replaced', 'ols_fallback').map(keyOf)).length;
  const [proxied, absent] = [coded('proxy'), coded(...TOLD_IN_FULL)];
  const low = coded('below_challenger');
  const others = notes.filter(
    (row) =>
      isWarning(row) &&
      !['replaced', 'proxy', ...TOLD_IN_FULL, 'below_challenger'].includes(row.code) &&
      !failed.some((test) => keyOf(test) === keyOf(row)),
  );
  return [
    ...absent.map(messageOf),
    failed.length > 0 &&
      say(
        en`${counted(failed.length, 'model in use fails its', 'models in use fail their')} backtest: ${named(failed)}.`,
        zh`採用的模型有 ${failed.length} 個未通過回顧測試：${named(failed)}。`,
      ),
    low.length > 0 &&
      say(
        en`The department's VaR of the system is under half of the challenger's for ${named(low)}.`,
        zh`全體銀行${named(low)}的現行模型 VaR 不到挑戰者模型的一半。`,
      ),
    replaced > 0 &&
      say(
        `${counted(replaced, 'configured model was', 'configured models were')} replaced.`,
        `原設定的模型有 ${replaced} 個已被替換。`,
      ),
    proxied.length > 0 &&
      say(en`A proxy stands in for ${named(proxied)}.`, zh`${named(proxied)}採用替代資料。`),
    others.length > 0 &&
      say(
        en`Other warnings concern the models of ${named(others)}.`,
        zh`${named(others)}的模型另有警示。`,
      ),
  ];
}

function outcomeDoubts({ rows, run }: Portfolio): (Text | false)[] {
  const leading = (row: Subject & { method: string }): boolean =>
    row.method === run.lead && row.factor === ALL;
  const exceeded = rows.outcomes.filter((row) => leading(row) && row.exceeded);
  const poor = rows.record.filter((row) => leading(row) && row.traffic_light === 'red');
  return [
    exceeded.length > 0 &&
      say(
        en`Losses exceeded last month's VaR (${named(exceeded)}).`,
        zh`本月損失超越上月發布的 VaR（${named(exceeded)}）。`,
      ),
    poor.length > 0 &&
      say(
        en`The running record is in the red zone (${named(poor)}).`,
        zh`累計紀錄已亮紅燈（${named(poor)}）。`,
      ),
  ];
}

function inputDoubts({ rows }: Portfolio): Text | false {
  const warnings = rows.quality.filter(isWarning);
  const codes = distinct(warnings.map((row) => row.code));
  const known = codes.map(flagName).filter((name) => typeof name !== 'string');
  const lead = known.length < codes.length ? say(', among them: ', '，其中包括') : say(': ', '：');
  const detail = known.length > 0 ? joined([lead, joined(known, SEMICOLON)], '') : '';
  return (
    warnings.length > 0 &&
    say(
      en`The input has ${counted(warnings.length, 'warning')}${detail}.`,
      zh`輸入資料有 ${warnings.length} 則警示${detail}。`,
    )
  );
}

function bookDoubts(portfolio: Portfolio | Results): Text | false {
  const holders = 'banks' in portfolio ? portfolio.banks : [portfolio];
  const count = holders.flatMap(({ rows }) => rows.notes.filter(isWarning)).length;
  return (
    count > 0 &&
    say(
      `Trading books and loans have ${counted(count, 'warning')}.`,
      `交易簿與放款另有 ${count} 則警示。`,
    )
  );
}

/** Whether any model or input should be doubted. */
export function doubts(portfolio: Portfolio): Text | undefined {
  const found = joined(
    [
      ...outcomeDoubts(portfolio),
      ...modelDoubts(portfolio),
      inputDoubts(portfolio),
      bookDoubts(portfolio),
    ],
    SPACE,
  );
  if (found.en !== '') return found;
  if (!portfolio.run.complete || portfolio.figures.rows.length === 0) return undefined;
  return say(
    'Every model passed its backtest, and the input raised no warning.',
    '各模型均通過回顧測試，輸入資料亦無警示。',
  );
}
