import { ALL } from '../../engine/codes';
import { sumOf } from '../../engine/numerics/moments';
import { bandName, factorName, subjectName } from '../../vocabulary/factors';
import { percent } from '../../vocabulary/formats';
import { money, type MoneyUnit } from '../../vocabulary/money';
import { type ClassOrAll, classWord } from '../../vocabulary/risk-classes';
import {
  capitalised,
  counted,
  en,
  joined,
  listed,
  say,
  type Text,
  zh,
} from '../../vocabulary/text';
import {
  type Briefed,
  type Briefing,
  type Candidate,
  type Finder,
  largest,
} from '../contract/finding';
import { tasksOf } from '../contract/stage';
import { type LossFacts, readLossFacts } from './loss-facts';
import { scoreOutcomes } from './score-outcomes';
import type { ScoredVar } from './scored';

const wholeOf = ({ outcomes }: Briefed & LossFacts): ScoredVar | undefined =>
  outcomes.find((one) => one.risk_class === ALL);

const monthlyVar = (portfolio: Briefed & LossFacts): number =>
  wholeOf(portfolio)?.var ?? sumOf(portfolio.outcomes, (one) => one.var);

/**
 * The loss over the smaller of its VaR and the watch list's VaR limit, which √2 scales from ten days
 * to a month.
 */
function weightOf(
  { loss, var: limit }: ScoredVar,
  { ownFunds }: Briefed & LossFacts,
  { thresholds }: Briefing<LossFacts>,
): number {
  const allowed = ownFunds === null ? Infinity : Math.SQRT2 * thresholds.var * ownFunds;
  // Against a VaR of 0, any loss counts as having reached its VaR.
  return loss / Math.min(limit || Math.abs(loss) || 1, allowed);
}

function against({ loss, var: limit }: ScoredVar): Text | false {
  if (limit <= 0 || loss <= 0) return false;
  const [times, share] = [(loss / limit).toFixed(1), percent(loss / limit, 0)];
  return loss >= 1.05 * limit
    ? say(`${times} times the monthly VaR`, `為月 VaR 的 ${times} 倍`)
    : say(`${share} of the monthly VaR`, `為月 VaR 的 ${share}`);
}

function sentence(clauses: readonly (Text | false)[], afterword: Text | false | undefined): Text {
  const text = joined([joined(clauses, say(', ', '，')), afterword], say('; ', '；'));
  return say(`${text.en}.`, `${text.zh}。`);
}

function onClass(riskClass: ClassOrAll): Text {
  if (riskClass === ALL) return say('', '');
  const noun = { fx: 'FX', equity: 'equities', rates: 'interest rates' }[riskClass];
  return say(` on ${noun}`, `因${classWord(riskClass).zh}變動`);
}

const result = (loss: number, unit: MoneyUnit): Text =>
  loss < 0
    ? say(en`gained ${money(-loss, unit)}`, zh`獲利 ${money(-loss, unit)}`)
    : say(en`lost ${money(loss, unit)}`, zh`損失 ${money(loss, unit)}`);

function figures(
  kind: Candidate['kind'],
  bank: string,
  scored: ScoredVar,
): Omit<Candidate, 'weight' | 'notable' | 'text'> {
  const { risk_class, factor, loss: amount, var: reference } = scored;
  const evidence = risk_class === ALL ? 'headline' : 'outcomes';
  return { kind, about_bank: bank, risk_class, factor, amount, reference, evidence };
}

/** The month's result. The largest amount leads: the total, or a class whose loss the others' gains hide. */
function portfolioLoss(briefing: Briefing<LossFacts>): Candidate | undefined {
  const { own, settings, unit } = briefing;
  const { positions } = own;
  const [whole, weigh] = [wholeOf(own), (one: ScoredVar): number => weightOf(one, own, briefing)];
  const least = settings.leastShare * monthlyVar(own);
  const large = own.outcomes.filter((one) => one.loss >= least && weigh(one) >= settings.lossShare);
  const lead = largest([...(whole ? [whole] : []), ...large], ({ loss }) => loss);
  if (!lead) return undefined;
  const isMixed = own.outcomes.filter((one) => one !== whole).length > 1;
  const parts = large
    .filter((one) => isMixed && one !== lead && one !== whole)
    .sort((a, b) => b.loss - a.loss)
    .map((one) => {
      const [amount, cause, size] = [money(one.loss, unit), onClass(one.risk_class), against(one)];
      return size
        ? say(en`${amount}${cause} (${size})`, zh`${cause}損失 ${amount}（${size}）`)
        : say(en`${amount}${cause}`, zh`${cause}損失 ${amount}`);
    });
  const [what, cause] = [result(lead.loss, unit), onClass(lead.risk_class)];
  const link = lead === whole ? say('with', '其中') : say('and', '另');
  const clauses = [
    say(en`${capitalised(positions)} ${what}${cause}`, zh`${positions}${cause}${what}`),
    against(lead),
    parts.length > 0 && say(en`${link} ${listed(parts)}`, zh`${link}${listed(parts)}`),
  ];
  const inAll =
    whole &&
    lead !== whole &&
    say(en`in all they ${result(whole.loss, unit)}`, zh`各類風險合計${result(whole.loss, unit)}`);
  const isOffset =
    lead === whole &&
    parts.length > 0 &&
    sumOf(
      large.filter((one) => one !== whole),
      (one) => one.loss,
    ) > lead.loss;
  return {
    ...figures('loss', own.bank, lead),
    weight: Math.max(0, ...[lead, ...large].map(weigh)),
    notable: large.length > 0,
    text: sentence(clauses, inAll || (isOffset && say('the rest gained', '其餘部位則有獲利'))),
  };
}

/**
 * If the system's loss is notable, the bank that lost most. Otherwise a bank whose loss passed its
 * own limit.
 */
function bankLoss(
  briefing: Briefing<LossFacts>,
  loss: Candidate | undefined,
): Candidate | undefined {
  const { own, banks, settings, unit } = briefing;
  const riskClass = loss?.notable ? loss.risk_class : ALL;
  const losers = banks.flatMap((bank) => {
    const scored = bank.outcomes.find((one) => one.risk_class === riskClass && one.loss > 0);
    return scored ? { bank, scored, weight: weightOf(scored, bank, briefing) } : [];
  });
  const matters = ({ bank, scored, weight }: (typeof losers)[0]): boolean =>
    weight > 1 &&
    (scored.loss >= (settings.leastShare / 2) * monthlyVar(own) ||
      scored.loss >= (briefing.thresholds.var / 2) * (bank.ownFunds ?? Infinity));
  const worst = largest(
    loss?.notable ? losers : losers.filter(matters),
    ({ scored }) => scored.loss,
  );
  if (!worst) return undefined;
  const { bank, scored } = worst;
  const amount = money(scored.loss, unit);
  const share = bank.ownFunds && percent(scored.loss / bank.ownFunds);
  const size = share ? say(`${share} of its own funds`, `占其自有資本 ${share}`) : against(scored);
  const past = losers.filter((one) => one.scored.loss > one.scored.var).length;
  const others =
    past > 0 &&
    say(
      `${counted(past, 'bank lost more than its', 'banks lost more than their')} VaR`,
      `共 ${past} 家銀行的損失超越其 VaR`,
    );
  const most = loss?.notable ? say('lost most:', '損失最多，達') : say('lost', '損失');
  return {
    ...figures('bank_loss', bank.bank, scored),
    weight: loss?.notable ? 0.9 * loss.weight : worst.weight / 2,
    notable: true,
    text: sentence(
      [
        // Names stay outside the `zh` tag, whose spacing would alter them.
        say(
          en`${bank.name} ${most} ${amount}${onClass(riskClass)}`,
          `${bank.name.zh} ${zh`${onClass(riskClass)}${most} ${amount}`}`,
        ),
        size,
      ],
      others,
    ),
  };
}

/** The market that cost most of a notable loss. For a curve it gives the move of the band that cost most. */
function marketMove({ own, unit }: Briefing<LossFacts>, loss: Candidate): Candidate | undefined {
  const factors = own.worstFactors.filter((one) => [ALL, one.risk_class].includes(loss.risk_class));
  const worst = largest(factors, (one) => one.loss);
  const row = largest(
    own.moves.filter((one) => one.risk_class === worst?.risk_class && one.factor === worst.factor),
    ({ move, band }) =>
      band && own.pv01s.length > 0
        ? move * sumOf(own.pv01s, (one) => (one.band === band ? one.pv01 : 0))
        : Math.abs(move),
  );
  if (!worst || !row) return undefined;
  const way = row.move > 0 ? say('rose', '上漲') : say('fell', '下跌');
  const [name, size] = [factorName(row.factor), percent(Math.abs(row.move) / 100)];
  const points = Math.abs(row.move).toFixed(0);
  const moved = {
    fx: say(
      en`${name} ${way} ${size} against TWD`,
      zh`${name}兌新臺幣${row.move > 0 ? '升值' : '貶值'} ${size}`,
    ),
    equity: say(
      en`${subjectName('equity', row.factor)} ${way} ${size}`,
      zh`${name}股價${way} ${size}`,
    ),
    rates: say(
      en`${name} yields ${way}, by ${points} bp at ${bandName(row.band ?? 1)}`,
      zh`${name}殖利率${row.move > 0 ? '上升' : '下降'} ${points} 基點（${bandName(row.band ?? 1)}）`,
    ),
  }[row.risk_class];
  return {
    ...figures('market_move', own.bank, worst),
    weight: 0.8 * loss.weight,
    notable: true,
    text: say(
      en`${moved}, which cost ${money(worst.loss, unit)}.`,
      zh`${moved}，造成損失 ${money(worst.loss, unit)}。`,
    ),
  };
}

/** What the last published positions lost, who lost most, and the market behind it. */
export const lossFinder: Finder<LossFacts> = {
  needs: (tasks) => tasksOf(tasks, scoreOutcomes),
  read: readLossFacts,
  find(briefing) {
    const loss = portfolioLoss(briefing);
    return [loss, bankLoss(briefing, loss), loss?.notable ? marketMove(briefing, loss) : undefined];
  },
};
