import { writeFile } from 'node:fs/promises';
import { type Month, monthsBetween } from '../engine/calendar/month';
import { diagnoseGarch } from '../engine/garch/diagnostics/diagnose';
import { filterGarch } from '../engine/garch/forecast';
import { heldOutMonths } from '../engine/garch/held-out';
import { chooseGarch, FEWEST_RETURNS_TO_CHOOSE } from '../engine/garch/selection/choose-model';
import { type GarchSpecification, modelName, withChoices } from '../engine/garch/specification';
import { type Side, tailRisk } from '../engine/garch/tail-risk';
import { Refusal } from '../engine/refusal';
import { stressVarOf } from '../engine/scoring/backtest';
import { currencyOf, marketOf } from '../ingest/cells/factor';
import type { InputFile, PriceRow, SeriesFault } from '../ingest/dataset';
import { marketKind } from '../ingest/dataset-kinds';
import { refuseFaults } from '../ingest/quality/series-faults';
import { readInputFiles } from '../ingest/read-input-files';
import { heldOutRows } from '../measures/backtests/held-out-months';
import { overTenDays } from '../measures/models/horizons';
import { note } from '../measures/models/notes';
import { factorNotes } from '../measures/models/prices/factor-notes';
import type { FitReport } from '../measures/models/report/fit-page';
import {
  logReturns,
  objectionToReturns,
  type PriceFactor,
} from '../portfolios/markets/price-series';
import { loadSettings, type Settings } from '../settings/load-settings';
import { type FactorRequest, requestFor } from '../settings/sections/prices';
import { CLASSES, PRICE_CLASSES } from '../vocabulary/risk-classes';
import type { Language } from '../vocabulary/text';
import { settingsLines } from './output/fit';
import { remark } from './output/print';

export interface TrialOptions extends Partial<GarchSpecification> {
  readonly config?: string;
  readonly factor?: string;
  readonly month?: Month;
  readonly history?: number;
  readonly search?: boolean;
}

/** The level of the central bank's tables, which `varPercent` promises whatever the settings say. */
const CONFIDENCE = 0.99;

interface Series extends PriceFactor {
  /** The factor whose prices these are: itself, or its proxy. */
  readonly source: string;
  readonly rows: readonly PriceRow[];
}

/** Reads a file and fits one of its series. */
export async function tryModel(path: string, options: TrialOptions): Promise<FitReport> {
  const settings = loadSettings(options.config);
  const history = options.history ?? settings.historyMonths;
  if (history <= FEWEST_RETURNS_TO_CHOOSE) {
    throw new Refusal(
      `--history is ${history}, and a model needs ${FEWEST_RETURNS_TO_CHOOSE + 1} month-ends.`,
    );
  }
  const files = await readInputFiles([path], { sources: settings.sources, tell: remark });
  const series = findSeries(files, settings, path, options.factor);
  const { riskClass, factor, source, rows } = series;
  const isOwn = (fault: SeriesFault): boolean =>
    fault.kind === marketKind(riskClass) && fault.series === source;
  const month =
    options.month ??
    [...rows, ...files.flatMap(({ faults = [] }) => faults.filter(isOwn))].reduce((latest, row) =>
      row.month > latest.month ? row : latest,
    ).month;
  refuseFaults(
    files,
    (fault) => isOwn(fault) && fault.month <= month && monthsBetween(fault.month, month) < history,
  );
  const returns = logReturns(rows, source, month, history);
  const objection = objectionToReturns(returns, source, month);
  if (objection !== undefined) throw new Refusal(`${path}: ${objection}.`);

  const request = overruled(requestFor(settings[riskClass], factor), options);
  const choice = chooseGarch(returns, {
    ...request,
    search: options.search ? 'always' : 'never',
    confidence: settings.confidence,
    challenger: settings.challenger,
  });
  const { next } = filterGarch(choice.chosen, returns);
  const risk = (side: Side): FitReport['risk'][Side] => {
    const monthly = tailRisk(next, CONFIDENCE, side);
    const stressed = heldOutMonths(
      choice.stress.model,
      returns,
      choice.stress.months,
      1 - CONFIDENCE,
      side,
    );
    return {
      var: overTenDays(monthly.var),
      es: overTenDays(monthly.es),
      stress: overTenDays(stressVarOf(stressed)),
    };
  };
  return {
    riskClass,
    factor,
    month,
    observations: returns.length,
    madeUp: files.some((file) => file.madeUp),
    choice,
    diagnosis: diagnoseGarch(choice.chosen, returns),
    forecast: { mean: next.mean, sigma: next.sigma },
    risk: { long: risk('long'), short: risk('short') },
    backtestMonths: heldOutRows(series, 'backtest', choice.backtest.record, month),
    notes: [
      ...(source === factor ? [] : [note('proxy', factor, source)]),
      ...factorNotes(choice, request),
    ],
    settingsLines: settingsLines(series, choice.chosen),
  };
}

/** The command line has the last word. Pins belong to the model that they were written for. */
function overruled(configured: FactorRequest, options: TrialOptions): FactorRequest {
  const specification = withChoices(configured, options);
  if (!options.search && modelName(specification) === modelName(configured)) return configured;
  return {
    ...specification,
    backtestMonths: configured.backtestMonths,
    stressMonths: configured.stressMonths,
  };
}

function findSeries(
  files: readonly InputFile[],
  settings: Settings,
  path: string,
  asked?: string,
): Series {
  const all = PRICE_CLASSES.flatMap((riskClass) => {
    const rows = files
      .flatMap(({ datasets }) => datasets)
      .filter(({ kind }) => kind.name === marketKind(riskClass).name)
      .flatMap((dataset) => dataset.rows as readonly PriceRow[]);
    const { proxies } = settings[riskClass];
    return [...new Set([...rows.map((row) => row.factor), ...Object.keys(proxies)])]
      .map((factor) => ({ riskClass, factor, source: proxies[factor] ?? factor }))
      .map((series) => ({ ...series, rows: rows.filter((row) => row.factor === series.source) }))
      .filter((series) => series.rows.length > 0);
  });
  if (all.length === 0)
    throw new Refusal(`${path}: it holds no month-end FX rates or equity indices.`);
  if (asked === undefined && all.length === 1) return all[0];
  const found =
    asked === undefined
      ? undefined
      : (all.find(({ factor }) => factor === asked.toUpperCase()) ??
        all.find(
          ({ riskClass, factor }) =>
            factor === (CLASSES[riskClass].factors === 'currency' ? currencyOf : marketOf)(asked),
        ));
  if (found) return found;
  const problem = asked === undefined ? 'it holds several series' : `it has no series "${asked}"`;
  throw new Refusal(
    `${path}: ${problem}. Give --factor as one of ${all.map(({ factor }) => factor).join(', ')}.`,
  );
}

export async function writeFitPage(
  report: FitReport,
  path: string,
  language: Language,
): Promise<void> {
  const { fitPage } = await import('../measures/models/report/fit-page');
  await writeFile(path, fitPage(report)[language]).catch((error: NodeJS.ErrnoException) => {
    throw new Refusal(
      `${path}: the page cannot be written (${error.code}). Name a file in a folder that exists.`,
    );
  });
}
