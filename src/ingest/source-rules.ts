import type { Source } from '../settings/sections/sources';
import type { DateOrder } from './cells/calendar';
import { legible, plain } from './cells/label';
import { curveInName, patternOf, seriesInName } from './file-names';

const keyOf = (text: string): string => plain(text).toLowerCase().replace(/\s+/g, ' ');

/** Whether a name fits a pattern with `*` and `?`, in any case. */
function fits(name: string, pattern: string): boolean {
  const source = keyOf(pattern)
    .replace(/[$()+.[\\\]^{|}]/g, '\\$&')
    .replace(/\*+/g, '.*')
    .replaceAll('?', '.');
  return new RegExp(`^${source}$`, 'u').test(keyOf(name));
}

/** The place in a message where `withRulesSpelledOut` puts the lines to add to the settings. */
export const RULES_HERE = 'Check these lines, and add them to the settings:';
export const ANY_CURVE = '<its currency, such as USD>';

/** The rules of the setting `sources` that concern one file, and which of them were used. */
export class SourceRules {
  /** The rules that the file lacks. A `series` in angle brackets is for a person to fill in. */
  readonly suggested: Source[] = [];
  /** The rule that the file's name gave, where the settings have none. */
  fromName: Source | undefined;
  /** Whether the name speaks for the table. In a workbook of several sheets it need not. */
  trustsName = false;
  private readonly rules: Source[];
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

  /** The series of a table whose headings say only `Close`, or the currency of one of tenors. */
  seriesOfFile(holds: 'series' | 'curve'): string | undefined {
    const isOfFile = ({ heading, series }: Source): unknown => series && heading === undefined;
    if (this.trustsName && !this.rules.some(isOfFile)) {
      const named = (holds === 'curve' ? curveInName : seriesInName)(this.fileName);
      if (named) this.rules.push((this.fromName = { file: patternOf(this.fileName), ...named }));
    }
    return this.take(isOfFile)?.series;
  }

  dateOrder(): DateOrder | undefined {
    const order = this.take(({ dates }) => dates)?.dates;
    return order && (order === 'day-first' ? 'day' : 'month');
  }

  /** Records a rule that the file lacks, and returns the words to end the message with. */
  suggest({ heading, series }: Omit<Source, 'file'>): string {
    const rule = {
      file: patternOf(this.fileName),
      ...(heading && { heading: legible(heading, 300) }),
      series,
    };
    if (!this.suggested.some((other) => other.heading === rule.heading)) this.suggested.push(rule);
    return RULES_HERE;
  }

  private take(test: (rule: Source) => unknown): Source | undefined {
    const rule = this.rules.find(test);
    if (rule) this.taken.add(rule);
    return rule;
  }
}
