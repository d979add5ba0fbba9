/** The name of the first part that JSON would quietly turn into null or {}: NaN, an infinity, a map. */
export function notPlainJson(value: unknown, name: string): string | undefined {
  if (typeof value === 'number') return Number.isFinite(value) ? undefined : name;
  if (typeof value !== 'object' || value === null) return undefined;
  if (Array.isArray(value)) {
    for (const item of value as unknown[]) {
      const found = notPlainJson(item, name);
      if (found) return found;
    }
    return undefined;
  }
  if (value instanceof Map || value instanceof Set || ArrayBuffer.isView(value)) return name;
  for (const key in value) {
    const found = notPlainJson(value[key as keyof object], key);
    if (found) return found;
  }
  return undefined;
}
