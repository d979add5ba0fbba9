import type { Source } from '../settings/sections/sources';
import type { DateOrder } from './cells/calendar';
import { plain } from './cells/label';

const keyOf = (text: string): string => plain(text).toLowerCase().replace(/\s+/g, ' ');

/** Whether a name fits a pattern with `*` and `?`, in any case. */
function fits(name: string, pattern: string): boolean {
  const source = keyOf(pattern)
    .replace(/[$()+.[\\\]^{|}]/g, '\\$&')
    .replace(/\*+/g, '.*')
    .replaceAll('?', '.');
  return new RegExp(`^${source}$`, 'u').test(keyOf(name));
}

/** The rules of the setting `sources` that concern one file, and which of them were used. */
export class SourceRules {
  private readonly rules: readonly Source[];
  private readonly taken = new Set<Source>();

  constructor(
    readonly fileName: string,
    sources: readonly Source[] = [],
  ) {
    this.rules = sources.filter(({ file }) => file === undefined || fits(fileName, file));
  }

  get used(): Source[] {
    return this.rules.filter((rule) => this.taken.has(rule));
  }

  seriesOfHeading(text: string): string | undefined {
    return this.take(({ heading, series }) => series && heading && keyOf(heading) === keyOf(text))
      ?.series;
  }

  /** The series that a rule gives the whole file, for a table whose headings say only `Close`. */
  seriesOfFile(): string | undefined {
    return this.take(({ heading, series }) => series && heading === undefined)?.series;
  }

  dateOrder(): DateOrder | undefined {
    const order = this.take(({ dates }) => dates)?.dates;
    return order && (order === 'day-first' ? 'day' : 'month');
  }

  private take(test: (rule: Source) => unknown): Source | undefined {
    const rule = this.rules.find(test);
    if (rule) this.taken.add(rule);
    return rule;
  }
}
