import { glossary, say } from './text';

/** The two ways to count a loan's return. */
export const basisName = glossary<string>({
  total: say('Interest and loan growth', '利息加放款成長'),
  interest_only: say('Interest only', '僅計利息'),
});
