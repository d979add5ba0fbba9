import type { ViewRow } from '../../../db/rows';
import { groupBy } from '../../../engine/numerics/group-by';
import { sum } from '../../../engine/numerics/moments';
import { barChart } from '../../../publish/charts/bar-chart';
import { byFactor, TOTAL } from '../../../publish/names';
import { numbers, sentences, tableOf } from '../../../publish/page/columns';
import { type Content, html } from '../../../publish/page/html';
import { fold } from '../../../publish/page/layout';
import type { Section } from '../../../publish/page/page';
import { distinct } from '../../../publish/reading/lists';
import { banksOf, type Results, type SystemResults } from '../../../publish/reading/results';
import { bandName, factorName } from '../../../vocabulary/factors';
import { AMOUNT, type Format, level, SHARE } from '../../../vocabulary/formats';
import {
  className,
  type ClassOrAll,
  PRICE_CLASSES,
  withTotal,
} from '../../../vocabulary/risk-classes';
import { joined, say, type Text } from '../../../vocabulary/text';
import { basisOf } from '../../var/report/basis';
import { coverageNote, SCOPE } from '../../var/report/caveats';
import { heatMaps } from './heat-map';
import { moveOf, PRICE_MOVE, reverseScenario, YIELD_MOVE } from './reverse';
import {
  assumptions,
  ASSUMPTIONS,
  GROSS_NOTE,
  type Loss,
  lossesOf,
  SCENARIO,
  titleOf,
} from './scenario-losses';

const SCENARIOS_CHARTED = 8;
/** The bands that hold one year and ten. */
const BANDS_SHOWN = [4, 12];
const POINTS: Format = { unit: say('points', '百分點'), scale: 100, digits: 2 };
const AT_ONCE = say(
  "On this month's exposures, all at once; a gain is negative",
  '以本月曝險計算，衝擊一次發生；獲利以負數表示',
);

export function worstScenarios(results: Results): Content {
  return barChart(
    {
      title: say('The worst scenarios', '損失最大的情境'),
      basis: say("Loss on this month's exposures", '以本月曝險計算的損失'),
      format: AMOUNT,
      groups: lossesOf(results)
        .filter((loss) => loss.total > 0)
        .slice(0, SCENARIOS_CHARTED)
        .map((loss) => ({ label: loss.title, values: [loss.total] })),
    },
    results.unit,
  );
}

function losses(results: Results): Content {
  const banks = banksOf(results);
  const rows = lossesOf(results);
  const ofBanks = groupBy(banks.flatMap(lossesOf), (loss) => loss.scenario);
  const measured = banks.filter((bank) => bank.rows.scenario_losses.length > 0).length;
  // Blank where an episode could not be replayed for every bank.
  const lossOfLosers = ({ scenario }: Loss): number | null => {
    const own = ofBanks.get(scenario) ?? [];
    return own.length < measured ? null : sum(own.map(({ total }) => Math.max(0, total)));
  };
  return [
    worstScenarios(results),
    html`<p class="note">${SCOPE}</p>`,
    tableOf(rows, {
      title: say('Loss in every scenario', '各情境的損失'),
      basis: AT_ONCE,
      columns: [
        sentences(SCENARIO, (loss) => loss.title),
        numbers(TOTAL, AMOUNT, (loss) => loss.total),
        // A class that a scenario leaves alone is blank, so that the eye finds the others.
        ...results.run.classes.map((name) =>
          numbers(className(name), AMOUNT, (loss: Loss) => loss.byClass.get(name) || null),
        ),
        banks.length > 0 &&
          numbers(say('Banks that lose, added up', '受損銀行的損失之和'), AMOUNT, lossOfLosers),
        numbers(say('Fall in capital ratio', '資本適足率降幅'), POINTS, (loss) => loss.ratio?.fall),
        numbers(
          say('Capital ratio after', '壓力後資本適足率'),
          { ...SHARE, digits: 2 },
          (loss) => loss.ratio?.stressed_ratio,
        ),
      ],
      notes: [
        results.run.classes.includes('rates') && GROSS_NOTE,
        rows.some(({ scenario }) => scenario.startsWith('fsc_')) &&
          say(
            "The FSC's test is shown in its market-risk part alone, without its credit and operational losses.",
            '金管會情境僅列示其市場風險部分，不含信用風險與作業風險的損失。',
          ),
        rows.some(({ ratio }) => ratio) &&
          say(
            'A capital ratio sets this loss alone against the whole of own funds.',
            '資本適足率僅以本項損失對照全部自有資本計算。',
          ),
        coverageNote(
          results,
          say(
            'The total and the classes are on the reported totals. The banks that lose are those listed, and a ratio is on the own funds on file.',
            '合計與各風險類別以申報合計計算；受損銀行僅含所列銀行，比率則以已提供的自有資本計算。',
          ),
        ),
      ],
    }),
  ];
}

function moveTable({ rows }: Results, riskClass: ClassOrAll, band: number | null): Content {
  const moves = rows.scenario_moves.filter(
    (row) => row.risk_class === riskClass && row.band === band,
  );
  const byScenario = groupBy(moves, (row) => row.scenario);
  const factors = distinct(moves.map((row) => row.factor)).sort(byFactor);
  const moved = rows.scenarios
    .filter((row) => byScenario.has(row.scenario))
    .sort((a, b) => a.position - b.position);
  return tableOf(moved, {
    title: joined([className(riskClass), band !== null && bandName(band)], say(', ', '，')),
    columns: [
      sentences(SCENARIO, titleOf),
      ...factors.map((factor) =>
        numbers(
          factorName(factor),
          band === null ? PRICE_MOVE : YIELD_MOVE,
          ({ scenario }: ViewRow<'scenarios'>) => {
            const move = byScenario.get(scenario)?.find((row) => row.factor === factor);
            return move && { value: moveOf(move), mark: move.expected ? '†' : undefined };
          },
        ),
      ),
    ],
    notes: [
      moves.some((row) => row.expected) &&
        say(
          '† Expected given the other moves; neither stated nor observed.',
          '† 依其他變動推得的期望值，並非設定值或觀察值。',
        ),
    ],
  });
}

function varUnderStress(results: Results): Content {
  const { rows, run } = results;
  const cases = [
    ...groupBy(
      rows.var_under_stress,
      (row) => `${row.volatility_scale} ${row.correlation_push}`,
    ).values(),
  ];
  const unstressed = cases.slice(0, 1).map((own) =>
    own.map((row) => ({
      ...row,
      volatility_scale: 1,
      correlation_push: 0,
      var: row.unstressed_var,
    })),
  );
  const caseName = ([
    { volatility_scale: scale, correlation_push: push },
  ]: (typeof cases)[0]): Text => {
    const parts = [
      scale !== 1 && say(`Volatilities × ${scale}`, `波動度 × ${scale}`),
      push !== 0 &&
        say(`Correlations ${level(push)} of the way to 1`, `相關係數向 1 推升 ${level(push)}`),
    ];
    return parts.some(Boolean) ? joined(parts, say('; ', '；')) : say('No stress', '無壓力');
  };
  return fold(
    say('VaR under stress', '壓力情境下的 VaR'),
    tableOf([...unstressed, ...cases.sort((a, b) => a[0].var - b[0].var)], {
      title: say(
        'With volatilities scaled and correlations pushed up',
        '調整波動度與相關係數後的 VaR',
      ),
      basis: basisOf(results, 'challenger'),
      columns: [
        sentences(SCENARIO, caseName),
        ...withTotal(run.classes).map((name) =>
          numbers(
            className(name),
            AMOUNT,
            (own: (typeof cases)[0]) => own.find((row) => row.risk_class === name)?.var,
          ),
        ),
      ],
    }),
  );
}

export function scenarios(results: Results | SystemResults): Section {
  const isSystem = 'banks' in results;
  return {
    id: 'scenarios',
    title: say('Scenarios', '情境壓力測試'),
    body: (isSystem || results.rows.scenario_losses.length > 0) && [
      losses(results),
      isSystem && heatMaps(results),
      fold(ASSUMPTIONS, assumptions(results.rows.scenarios)),
      isSystem &&
        fold(
          say('What each scenario moves', '各情境的市場變動'),
          PRICE_CLASSES.map((name) => moveTable(results, name, null)),
          BANDS_SHOWN.map((band) => moveTable(results, 'rates', band)),
        ),
      reverseScenario(results),
      varUnderStress(results),
    ],
  };
}
