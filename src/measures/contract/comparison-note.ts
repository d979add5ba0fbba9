import type { Text } from '../../vocabulary/text';

/** The form of a check's note, which reads the same whether or not the check tripped. */
export const comparison = <Facts extends unknown[]>(
  text: (...facts: Facts) => Text,
): { severity: 'warning'; audience: 'supervisors'; text: typeof text } => ({
  severity: 'warning',
  audience: 'supervisors',
  text,
});
