import { stringify } from 'yaml';
import type { Source } from '../settings/sections/sources';
import { distinctFindings, type Finding } from './findings';
import { ANY_CURVE, RULES_HERE } from './source-rules';

/** What reading a file under some more rules finds. */
export interface Trial {
  readonly problems: readonly Finding[];
  readonly suggested: readonly Source[];
}

/** Each trial finds the rules that the last one uncovered, and files need one or two. */
const MOST_TRIALS = 3;

export function ruleAsYaml(rule: Source): string {
  return stringify(rule, { collectionStyle: 'flow', lineWidth: 0 }).trim();
}

/** Puts all the rules in the first message that asks for one, so that they are pasted together. */
export function withRulesSpelledOut(
  findings: readonly Finding[],
  rules: readonly Source[],
): Finding[] {
  const first = findings.find(({ message }) => message.endsWith(RULES_HERE));
  const lines = ['', 'sources:', ...rules.map((rule) => `  - ${ruleAsYaml(rule)}`)].join('\n');
  return findings.map((one) => ({
    ...one,
    message:
      one === first && rules.length > 0
        ? one.message + lines
        : one.message.replace(RULES_HERE, '').trim(),
  }));
}

/**
 * A refused file's problems, with the rules that would load it. The rules are tried first, so that
 * they lead to no second refusal: if the file has other faults too, those are told in their place.
 */
export function withTriedRules(
  first: Trial,
  readWith: (rules: readonly Source[]) => Trial,
): Finding[] {
  if (!first.problems.some(({ message }) => message.endsWith(RULES_HERE)))
    return [...first.problems];
  let rules = [...first.suggested];
  let found: readonly Finding[] = [];
  for (let round = 0; round < MOST_TRIALS; round++) {
    // A series that is left to fill in may be a price or a yield, and only one of them may be negative.
    let trial = readWith(filledIn(rules, (i) => `#${i}`));
    if (
      trial.problems.length > 0 &&
      readWith(filledIn(rules, (i) => `USD ${i + 1}M`)).problems.length === 0
    )
      trial = { problems: [], suggested: [] };
    if (trial.problems.length === 0)
      return withRulesSpelledOut(
        distinctFindings([...first.problems, ...found.slice(0, 1)]),
        rules,
      );
    found = trial.problems;
    const more = trial.suggested.filter(
      ({ heading }) => !rules.some((rule) => rule.heading === heading),
    );
    if (!rules[0].dates && found.some(({ message }) => message.includes('`dates`')))
      rules = rules.with(0, { ...rules[0], dates: 'month-first' });
    else if (more.length === 0) break;
    rules.push(...more);
  }
  return withRulesSpelledOut(distinctFindings([...first.problems, ...found]), []);
}

function filledIn(rules: readonly Source[], nameOf: (i: number) => string): Source[] {
  return rules.map(({ series, ...rule }, i) => ({
    ...rule,
    series: series === ANY_CURVE ? 'USD' : series?.startsWith('<') ? nameOf(i) : series,
  }));
}
