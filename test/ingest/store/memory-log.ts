import { readInputFile } from '../../../src/ingest/read-input-file';
import { coverageOf } from '../../../src/ingest/store/coverage';
import { sha256 } from '../../../src/ingest/store/file-log';

export const fileOf = (text) => readInputFile('file.csv', Buffer.from(text));

/** The log of loads, kept in memory. The system test holds it to the one that Postgres keeps. */
export class MemoryLog {
  log = [];
  /** The datasets in order of id, each read once however often its file is loaded. */
  datasets = [];
  #loads = 0;
  #files = 0;

  /** Loads CSV texts with one command, and returns the number of the load. */
  load(texts, { months = [], trial = false } = {}) {
    const load = ++this.#loads;
    for (const text of texts) {
      if (!this.datasets.some((one) => one.text === text)) {
        const { datasets, madeUp } = fileOf(text);
        for (const one of datasets)
          this.datasets.push({ ...one, datasetId: this.datasets.length + 1, text, madeUp });
      }
      const id = ++this.#files;
      for (const dataset of this.datasets.filter((one) => one.text === text)) {
        const { datasetId, kind, rows, madeUp } = dataset;
        const dated = [...new Set(rows.flatMap(({ month }) => month ?? []))].sort();
        const own = kind.span === 'snapshot' ? dated : dated.slice(-1);
        this.log.push({
          ...{ id, load, datasetId, kind, madeUp, trial, repeatedBy: null },
          fileName: 'file.csv',
          sha256: sha256(text),
          coverage: coverageOf(dataset),
          months: [...new Set([...months, ...own])].sort(),
          register: kind.name === 'bank_register' ? rows : [],
        });
      }
    }
    return load;
  }

  withdraw(text) {
    this.log = this.log.filter((one) => one.sha256 !== sha256(text));
  }

  /** The rows that a selection names. */
  rows({ datasetId, kind, series, firstMonth, lastMonth }) {
    return this.datasets[datasetId - 1].rows.filter(
      (row) =>
        series.includes(kind.seriesOf(row)) && !(row.month < firstMonth || row.month > lastMonth),
    );
  }
}
