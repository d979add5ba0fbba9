const [MOST_TEXTS, LONGEST_TEXT] = [5000, 200];

/** Keeps a pure function's results for short texts. A file repeats its headings and labels on every sheet and row. */
export function remembered<Value>(compute: (text: string) => Value): (text: string) => Value {
  const known = new Map<string, Value>();
  return (text) => {
    if (known.has(text)) return known.get(text) as Value;
    if (text.length > LONGEST_TEXT) return compute(text);
    if (known.size >= MOST_TEXTS) known.clear();
    // A piece of a string keeps the whole file's text in memory, and a copy does not.
    const copy = structuredClone(text);
    return known.set(copy, compute(copy)).get(copy) as Value;
  };
}
