import type { ReportPart } from '../../publish/contents';
import type { Check } from './check';
import type { Finder } from './finding';
import type { Stage } from './stage';

/** All that one folder of `src/measures` adds to a run and to its report. */
export interface Measure {
  /** In dependency order. A stage may also need the stages of any measure listed earlier. */
  readonly stages: readonly Stage[];
  /** Made before a run is published. One that trips can hold the run. */
  readonly checks?: readonly Check[];
  readonly finders?: readonly Finder[];
  /** Loaded only when a report is written, so that the threads which compute never load a page. */
  readonly report: () => Promise<{ readonly report: ReportPart }>;
}
