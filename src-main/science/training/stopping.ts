// Early stopping needs no state but the validation losses so far, one per epoch.

/** Counted from 0. On a tie, the earlier. */
export function bestEpoch(losses: readonly number[]): number {
  return losses.reduce((best, loss, epoch) => (loss < losses[best] ? epoch : best), 0)
}

export function shouldStop(losses: readonly number[], epochs: number, patience: number): boolean {
  return losses.length >= epochs || losses.length - 1 - bestEpoch(losses) >= patience
}
