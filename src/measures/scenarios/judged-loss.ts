/**
 * The loss that counts. Basel's shocks add the currencies that lose, with no credit for those that
 * gain (SRP31).
 */
export function judgedLoss(
  family: string,
  { loss, gross_loss }: { readonly loss: number; readonly gross_loss: number | null },
): number {
  return family === 'basel' ? (gross_loss ?? loss) : loss;
}

/**
 * Whether this is one of the system's worst episodes. Those reveal the banks' positions, so no bank
 * sees them.
 */
export function isSystemsOwn(scenario: string): boolean {
  return /^worst_\dm$/.test(scenario);
}
