import { PERCENT } from '../../vocabulary/formats';
import { say, type Words } from '../../vocabulary/text';
import type { Content } from '../page/html';
import { type LineChart, lineChart, type Point } from './line-chart';

/** One forecast and the loss that followed. A loss is positive. */
export interface Forecast {
  /** The month or, for a daily backtest, the date. */
  readonly month: string;
  readonly expected_loss?: number;
  readonly var: number;
  readonly loss: number;
  readonly exceeded: boolean;
}

interface BacktestChart
  extends
    Pick<LineChart, 'title' | 'basis' | 'notes'>,
    Partial<Pick<LineChart, 'x' | 'y' | 'format'>> {
  readonly panels: readonly {
    readonly title?: Words;
    readonly remark?: Words;
    readonly forecasts: readonly Forecast[];
  }[];
}

/**
 * Gains up and losses down, as the central bank's paper draws them: an exceedance falls below the
 * VaR line. Unless told otherwise, figures are monthly fractions of the exposure.
 */
export function backtestChart(chart: BacktestChart): Content {
  const gains = (forecasts: readonly Forecast[], of: 'loss' | 'var' | 'expected_loss'): Point[] =>
    forecasts.flatMap((f) => (f[of] === undefined ? [] : [[f.month, -f[of]] as const]));
  return lineChart({
    x: 'months',
    y: say('Gain or loss on the exposure', '損益占曝險比率'),
    format: PERCENT,
    ...chart,
    series: [
      { name: say('Outcome', '實際損益'), pen: chart.x === 'days' ? 'solid' : 'dots' },
      { name: say('Forecast mean', '預測平均值'), pen: 'dotted' },
      { name: 'VaR', pen: 'dashed' },
      { name: say('Exceedance', '超越樣本'), pen: 'alarms' },
    ],
    panels: chart.panels.map(({ forecasts, ...panel }) => ({
      ...panel,
      series: [
        gains(
          forecasts.filter((forecast) => chart.x === 'days' || !forecast.exceeded),
          'loss',
        ),
        gains(forecasts, 'expected_loss'),
        gains(forecasts, 'var'),
        gains(
          forecasts.filter((forecast) => forecast.exceeded),
          'loss',
        ),
      ],
    })),
  });
}
