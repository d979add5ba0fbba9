/** Basel's shocks add the currencies that lose, and give no credit for those that gain (SRP31). */
export function judgedLoss(
  family: string,
  { loss, gross_loss }: { readonly loss: number; readonly gross_loss: number | null },
): number {
  return family === 'basel' ? (gross_loss ?? loss) : loss;
}

/** The system's worst episodes show how the banks are positioned, so no bank is told of them. */
export function isSystemsOwn(scenario: string): boolean {
  return /^worst_\dm$/.test(scenario);
}
