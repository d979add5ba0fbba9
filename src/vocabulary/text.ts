export const LANGUAGES = ['en', 'zh'] as const;
export type Language = (typeof LANGUAGES)[number];

/** Plain text in English and in Traditional Chinese. */
export interface Text {
  readonly en: string;
  readonly zh: string;
}

/** A plain string, such as a bank's code, reads the same in both languages. */
export type Words = Text | string;

export function say(en: string, zh: string): Text {
  return { en, zh };
}

export function inLanguage(words: Words | number, language: Language): string {
  return typeof words === 'object' ? words[language] : String(words);
}

type Sentence = (literals: TemplateStringsArray, ...values: (Words | number)[]) => string;

function sentenceIn(language: Language): Sentence {
  return (literals, ...values) =>
    literals.reduce((text, next, i) => text + inLanguage(values[i - 1], language) + next);
}

/** Tags for a sentence with bilingual parts: say(en`VaR of ${name}`, zh`${name}的 VaR`). */
export const en = sentenceIn('en');
export const zh: Sentence = (literals, ...values) => spaced(sentenceIn('zh')(literals, ...values));

/** Chinese is set with a space where it meets Latin letters or digits, and with none elsewhere. */
function spaced(text: string): string {
  return text
    .replace(/(\p{sc=Han})(?=[A-Za-z\d+−])|([A-Za-z\d%])(?=\p{sc=Han})/gu, '$& ')
    .replace(/(?<=[\p{sc=Han}，。、；：（）]) (?=[\p{sc=Han}，。、；：（）])/gu, '');
}

/** The parts that are present, with a separator between them. */
export function joined(parts: readonly (Words | false | null | undefined)[], by: Words): Text {
  const present = parts.filter((part): part is Words => Boolean(part));
  const [english, chinese] = LANGUAGES.map((language) =>
    present.map((part) => inLanguage(part, language)).join(inLanguage(by, language)),
  );
  return say(english, chinese);
}

export const DOT = ' · ';
export const COMMA = say(', ', '、');
/** Between sentences. */
export const SPACE = say(' ', '');

/** "A, B and C". Past `most` items, the rest are only counted. */
export function listed(items: readonly Words[], most = Infinity): Text {
  if (items.length > most) {
    const first = joined(items.slice(0, most), COMMA);
    return say(en`${first} and ${items.length - most} more`, zh`${first} 等 ${items.length} 項`);
  }
  const allButLast = joined(items.slice(0, -1), COMMA);
  const english = items.length > 1 ? en`${allButLast} and ${items[items.length - 1]}` : undefined;
  const all = joined(items, COMMA);
  return say(english ?? all.en, all.zh);
}

/** The English text with a capital, to begin a sentence. */
export const capitalised = ({ en }: Text): string => en[0].toUpperCase() + en.slice(1);

/** "1 bank" or "3 banks". */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}

/** Makes a look-up from codes to names. An unknown code, from another release, is shown as it is. */
export function glossary<Code extends string>(names: Record<Code, Text>): (code: Code) => Text {
  return (code) => (Object.hasOwn(names, code) ? names[code] : say(code, code));
}

const MOST_LISTED = 10;

/** A sentence that ends with a list of cases. */
export const listing =
  (en: string, zh: string) =>
  (cases: readonly string[]): Text => {
    const more = cases.length > MOST_LISTED ? [`… (+${cases.length - MOST_LISTED})`] : [];
    const list = [...cases.slice(0, MOST_LISTED), ...more].join(', ');
    return say(`${en}: ${list}.`, `${zh}：${list}。`);
  };
