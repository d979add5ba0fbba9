import { Refusal } from '../../engine/refusal';
import type { Dataset, InputFile } from '../dataset';
import { coverageOf } from './coverage';

/**
 * Files loaded together have no order, so two that give different figures for the same series up to
 * the same month leave no way to tell which is the correction.
 */
export function refuseRivalVersions(files: readonly InputFile[]): void {
  const claims = new Map<string, { file: InputFile; dataset: Dataset }>();
  for (const file of files) {
    for (const dataset of file.datasets) {
      for (const { last, series } of coverageOf(dataset)) {
        for (const name of series) {
          const key = JSON.stringify([dataset.kind.name, last, name]);
          const rival = claims.get(key);
          claims.set(key, { file, dataset });
          if (!rival || figures(rival.dataset, name, last) === figures(dataset, name, last))
            continue;
          throw new Refusal(
            `${rival.file.name} and ${file.name} both give ${dataset.kind.title} for ${name}` +
              `${last ? ` up to ${last}` : ''}, and they differ. Keep the right one and remove the other.`,
          );
        }
      }
    }
  }
}

function figures({ kind, rows }: Dataset, series: string, month: string | null): string {
  return rows
    .filter((row) => kind.seriesOf(row) === series)
    .filter((row) => kind.span !== 'snapshot' || row.month === month)
    .map((row) => JSON.stringify(row))
    .sort()
    .join();
}
