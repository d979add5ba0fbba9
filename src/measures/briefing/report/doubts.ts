import { ALL } from '../../../engine/codes';
import { groupBy } from '../../../engine/numerics/group-by';
import { FLAGS } from '../../../ingest/flags';
import { byFactor, methodName } from '../../../publish/names';
import { distinct } from '../../../publish/reading/lists';
import { banksOf, type Results, type SystemResults } from '../../../publish/reading/results';
import { markedName } from '../../../publish/sections/bank-links';
import { factorName, subjectName } from '../../../vocabulary/factors';
import type { VarMethod } from '../../../vocabulary/methods';
import { type CodeOf, formsOf, isWarning, messageOf } from '../../../vocabulary/note';
import { CLASSES, className, isRiskClass, RISK_CLASSES } from '../../../vocabulary/risk-classes';
import { isLedger } from '../../../vocabulary/subject';
import { counted, en, joined, listed, say, type Text, zh } from '../../../vocabulary/text';
import type { NOTES as backtestNotes } from '../../backtests/notes';
import { backtestsOf, isTooLow } from '../../backtests/report/results-of-kind';
import type { NOTES as modelNotes } from '../../models/notes';
import type { NOTES as scenarioNotes } from '../../scenarios/notes';
import type { NOTES as varNotes } from '../../var/notes';
import type { About } from '../../var/report/basis';
import { figuresOf } from '../../var/report/figures';

type NoteCode = CodeOf<
  typeof modelNotes & typeof backtestNotes & typeof varNotes & typeof scenarioNotes
>;

const MOST_NAMED = 6;
const SEMICOLON = say('; ', '；');

/** "USD and JPY exchange rates; Japan equities". */
function named(subjects: readonly About[]): Text {
  const classes = ([...RISK_CLASSES, ALL] as const).map((riskClass) => {
    const own = subjects.filter((row) => row.risk_class === riskClass);
    const factors = distinct(own.map((row) => row.factor)).sort(byFactor);
    if (factors.length === 0) return false;
    if (riskClass === ALL || factors.includes(ALL)) return className(riskClass);
    if (factors.length === 1) return subjectName(riskClass, factors[0]);
    const names = listed(factors.map(factorName), MOST_NAMED);
    return say(
      en`${names} ${CLASSES[riskClass].factorNoun[1]}`,
      zh`${names}${className(riskClass)}`,
    );
  });
  return joined(classes, SEMICOLON);
}

function modelDoubts(results: Results): (Text | false)[] {
  const { rows, bank } = results;
  const figures = figuresOf(results);
  const keyOf = (row: About): string => `${row.risk_class}/${row.factor}`;
  const held = (row: About): boolean =>
    bank === ALL ||
    !isRiskClass(row.risk_class) ||
    Boolean(figures.exposure(row.risk_class, row.factor));
  const failed = backtestsOf(rows, 'market').filter((row) => !row.passed && held(row));
  const notes = rows.model_notes.filter((row) => !isLedger(row.risk_class) && held(row));
  const coded = (...codes: NoteCode[]): typeof notes =>
    notes.filter((row) => codes.some((code) => code === row.code));
  const replaced = distinct(coded('replaced', 'ols_fallback').map(keyOf)).length;
  const inFull = coded('classes_absent', 'no_daily_history', 'scenario_not_applied');
  const proxied = coded('proxy');
  const stoodIn = coded('stand_in');
  const thin = coded('thin_tail');
  const low = coded('below_challenger');
  const told = [...coded('replaced'), ...inFull, ...proxied, ...stoodIn, ...thin, ...low];
  const others = notes.filter(
    (row) =>
      isWarning(row) && !told.includes(row) && !failed.some((test) => keyOf(test) === keyOf(row)),
  );
  return [
    ...inFull.map(messageOf),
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
    stoodIn.length > 0 &&
      say(
        en`For lack of market data, the class's highest VaR rate stands in for ${named(stoodIn)}.`,
        zh`${named(stoodIn)}沒有市場資料，以該類別最高的 VaR 比率衡量。`,
      ),
    thin.length > 0 &&
      say(
        en`The fitted tail is thinner than the normal's for ${named(thin)}.`,
        zh`${named(thin)}估計的分配尾部較常態分配為薄。`,
      ),
    others.length > 0 &&
      say(
        en`Other warnings concern the models of ${named(others)}.`,
        zh`${named(others)}的模型另有警示。`,
      ),
  ];
}

function recordDoubts({ rows, run }: Results): Text | false {
  const poor = backtestsOf(rows, 'published').filter(
    (row) => row.method === run.lead && row.factor === ALL && isTooLow(row) && row.zone === 'red',
  );
  return (
    poor.length > 0 &&
    say(
      en`The running record is in the red zone (${named(poor)}).`,
      zh`累計紀錄已亮紅燈（${named(poor)}）。`,
    )
  );
}

function historyDoubts({ rows, run }: Results): Text[] {
  const own = backtestsOf(rows, 'history').filter((row) => row.method === run.lead);
  return (
    [
      ['too_low', say('too low', '偏低')],
      ['too_high', say('too high', '偏高')],
    ] as const
  ).flatMap(([fault, word]) => {
    const parts = own.filter((row) => row.fault === fault);
    return parts.length > 0
      ? say(
          en`Against what today's positions would have lost in the past, the headline VaR is ${word} (${named(parts)}).`,
          zh`對照目前部位於歷史期間的損失，主要 VaR ${word}（${named(parts)}）。`,
        )
      : [];
  });
}

/** The backtests of whole portfolios, and of the trading books, that are outside the green zone. */
function backtestDoubts(results: Results | SystemResults): (Text | false)[] {
  const tests = backtestsOf(results.rows, 'portfolio').filter(isTooLow);
  const methods = [...groupBy(tests, (row) => row.method)].map(([method, own]) => {
    // The light beside a method's figure is of a longer horizon, and may differ from this one.
    const horizon = own[0].horizon_days === 1 && say(', one-day VaR', '的 1 日 VaR');
    const tested = joined([methodName(method as VarMethod), horizon], '');
    return joined([tested, listed(own.map((row) => className(row.risk_class)))], say(': ', '：'));
  });
  const failing = (kind: 'portfolio' | 'book', among: readonly Results[]): Text[] =>
    among
      .filter(({ rows }) => backtestsOf(rows, kind).some(isTooLow))
      .map(({ bank }) => markedName(results.run, bank));
  const banks = failing('portfolio', banksOf(results));
  const books = failing('book', 'banks' in results ? results.banks : [results]);
  const [ofMethods, ofBooks] = [joined(methods, SEMICOLON), listed(books, MOST_NAMED)];
  return [
    methods.length > 0 &&
      say(
        en`A portfolio backtest is outside the green zone (${ofMethods}).`,
        zh`投資組合回顧測試有非綠燈者（${ofMethods}）。`,
      ),
    banks.length > 0 &&
      say(
        `${counted(banks.length, 'bank has', 'banks have')} a backtest outside the green zone.`,
        `${banks.length} 家銀行的回顧測試有非綠燈者。`,
      ),
    books.length > 0 &&
      say(
        en`A trading-book method is outside the green zone for ${ofBooks}.`,
        `${ofBooks.zh} 的交易簿回顧測試有非綠燈者。`,
      ),
  ];
}

function inputDoubts({ rows }: Results): Text | false {
  const warnings = rows.data_quality.filter(isWarning);
  const codes = distinct(warnings.map((row) => row.code));
  const known = codes.flatMap((code) => formsOf(FLAGS, code).find(({ gist }) => gist)?.gist ?? []);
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

function bookDoubts(results: Results | SystemResults): Text | false {
  const holders = 'banks' in results ? results.banks : [results];
  const count = holders.flatMap(({ rows }) =>
    rows.model_notes.filter((row) => isLedger(row.risk_class) && isWarning(row)),
  ).length;
  return (
    count > 0 &&
    say(
      `Trading books and loans have ${counted(count, 'warning')}.`,
      `交易簿與放款另有 ${count} 則警示。`,
    )
  );
}

function checkDoubts({ rows }: Results): Text | false {
  const count = rows.checks.filter((row) => row.tripped).length;
  return (
    count > 0 &&
    say(
      `The checks before publishing raised ${counted(count, 'doubt')}.`,
      `發布前檢核有 ${count} 項未通過。`,
    )
  );
}

/** A sentence for each reason to doubt a model or an input. */
export function doubts(results: Results): Text[] {
  return [
    checkDoubts(results),
    ...historyDoubts(results),
    recordDoubts(results),
    ...modelDoubts(results),
    ...backtestDoubts(results),
    inputDoubts(results),
    bookDoubts(results),
  ].filter((doubt) => doubt !== false);
}
