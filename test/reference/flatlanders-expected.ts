// How expected.json of the flatlanders data is compared with our results.

/** Its names for the permutation tests, and the stems of our columns. */
export const permutationTests = {
  structure: 'structure',
  sublexical_structure: 'sublexical',
  sound_symbolism_shape: 'symbolism_shape',
  sound_symbolism_size: 'symbolism_size',
  structure_geometric_type15: 'geometric',
}

/** Stands for a value that need not be equal to the reference's, and says whether that one is acceptable. */
export class Check {
  readonly ours: unknown
  readonly accepts: (theirs: any) => boolean

  constructor(ours: unknown, accepts: (theirs: any) => boolean) {
    this.ours = ours
    this.accepts = accepts
  }
}

export const within = (ours: number | null, tolerance: number) =>
  new Check(ours, (theirs) =>
    ours === null || theirs === null ? ours === theirs : Math.abs(ours - theirs) <= tolerance,
  )

/** The stated allowance for a sampled value: 4.5 standard deviations, and rounding. */
export const sampled = (ours: number | null, sd: number | null) => within(ours, 4.5 * (sd ?? 0) + 1e-4)

/** Walks all of `theirs`, so that a value for which we offer nothing is a difference too. Plain numbers match to 1e-9. */
export function differences(theirs: any, ours: any, path = ''): string[] {
  const check = typeof ours === 'number' ? within(ours, 1e-9) : ours
  if (check instanceof Check)
    return check.accepts(theirs) ? [] : [`${path}: ${JSON.stringify(check.ours)} against ${JSON.stringify(theirs)}`]
  if (theirs && ours && typeof theirs === 'object' && typeof ours === 'object') {
    const keys = new Set([...Object.keys(theirs), ...Object.keys(ours)])
    return [...keys].flatMap((key) => differences(theirs[key], ours[key], `${path}/${key}`))
  }
  return theirs === ours ? [] : [`${path}: ${JSON.stringify(ours)} against ${JSON.stringify(theirs)}`]
}

/** One column in the reference's shape: per chain of experiment 1, a list by generation. */
export function byChain(
  measures: any[],
  column: string,
  as: (value: any, chain: string, at: number) => unknown = (value) => value,
) {
  const rows = (chain: string) => measures.filter((row) => row.chain === chain)
  return Object.fromEntries(
    [...'ABCD'].map((chain) => [chain, rows(chain).map((row, at) => as(row[column], chain, at))]),
  )
}
