/** Text that Postgres can store: a NUL, or half of a surrogate pair, becomes U+FFFD. */
export function storable(text: string): string {
  return text.replace(/[\0\p{Cs}]/gu, '\ufffd');
}
