import type { FindingKind, ViewRow } from '../../../db/rows';
import { ALL } from '../../../engine/codes';
import { type Content, Html, html, markup, rendered, withUnit } from '../../../publish/page/html';
import type { Results } from '../../../publish/reading/results';
import { isDone, type Run } from '../../../publish/reading/run';
import { money, type MoneyUnit } from '../../../vocabulary/money';
import { en, LANGUAGES, say, type Text, type Words, zh } from '../../../vocabulary/text';
import { headlineOf } from '../../headline/report/headline';

type Finding = Pick<ViewRow<'findings'>, 'kind' | 'rank' | 'risk_class' | 'message' | 'message_zh'>;

/** The section of a report that holds the evidence. Null for that of the finding's risk class. */
const EVIDENCE: Record<FindingKind, string | null> = {
  loss: 'record',
  bank_loss: 'record',
  market_move: 'record',
  flagged: 'watch-list',
  position_change: 'change',
  var_change: 'change',
  model_failed: 'portfolio-backtests',
  below_challenger: null,
};

const AMOUNT_IN_WORDS = /(−?NT\$[\d.,]*\dm|−?[\d.,]+ [億萬]元)/;

/** Keeps each amount on one line, and sets the first in bold for a reader who skims. */
export function withAmountsSet(sentence: Text): Html {
  const [english, chinese] = LANGUAGES.map((language) => {
    const pieces = sentence[language].split(AMOUNT_IN_WORDS);
    return html`${pieces.map((piece, i) => (i === 1 ? html`<b>${piece}</b>` : i % 2 ? html`<span>${piece}</span>` : piece))}`;
  });
  return withUnit((unit) => markup(rendered(english, unit).en, rendered(chinese, unit).zh));
}

/** `report` is the page that holds the evidence: '' for the same page, or false for no links. */
export function findingList(findings: readonly Finding[], report: Words | false = ''): Content {
  const items = findings
    .toSorted((a, b) => a.rank - b.rank)
    .map(({ kind, risk_class, message, message_zh }) => {
      const link =
        report !== false &&
        html` <a href="${report}#${EVIDENCE[kind] ?? risk_class}">${say('Evidence', '查看依據')}</a>`;
      return html`<li>${withAmountsSet(say(message, message_zh))}${link}</li>`;
    });
  return items.length > 0 && html`<ol class="findings">${items}</ol>`;
}

const inQuiet = (line: Text): Html => html`<p class="findings quiet">${withAmountsSet(line)}</p>`;

export function quietMonth(loss: number, unit: MoneyUnit): Html {
  const what = loss < 0 ? say('gained', '獲利') : say('lost', '損失');
  const amount = money(Math.abs(loss), unit);
  return inQuiet(
    say(
      en`A quiet month: the last positions ${what} ${amount}, and nothing stands out.`,
      zh`本月平穩：前期部位${what} ${amount}，無重大發現。`,
    ),
  );
}

function noFindings(results: Results): Html {
  const { rows, unit } = results;
  const loss = headlineOf(results)?.loss ?? null;
  if (loss !== null) return quietMonth(loss, unit);
  return inQuiet(
    rows.outcomes.length === 0
      ? say(
          'No earlier positions are published to compare with, so there is no loss to tell of.',
          '沒有可供比較的前期部位，因此無從得知損益。',
        )
      : say(
          "Nothing stands out, but not all of the last positions' gains and losses are known.",
          '本月無重大發現，惟前期部位的損益未能全數計算。',
        ),
  );
}

/** Release 0.1.0 looked for no findings. */
const isBriefed = (run: Run): boolean => isDone(run, 'findings', ALL);

/**
 * The month's findings. A run that did not look for any shows nothing, so that it is not taken for a
 * quiet month.
 */
export function findings(results: Results, report?: Words): Content {
  return (
    isBriefed(results.run) && (findingList(results.rows.findings, report) || noFindings(results))
  );
}
