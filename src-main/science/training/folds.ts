// The Shapes study's scheme: fold f is tested, the fold before it validates, and the others train.

export type Role = 'training' | 'validation' | 'test'

/** The fold of each picture. The groups are dealt out one after another, so each fold gets its share of every group. */
export function dealFolds(groups: readonly (readonly number[])[], count: number): number[] {
  const folds: number[] = []
  groups.flat().forEach((picture, at) => (folds[picture] = at % count))
  return folds
}

/** The pictures that have a role while `testFold` is tested. */
export function picturesFor(role: Role, folds: readonly number[], testFold: number, count: number): number[] {
  const roleOf = (fold: number): Role =>
    fold === testFold ? 'test' : fold === (testFold + count - 1) % count ? 'validation' : 'training'
  return [...folds.keys()].filter((picture) => roleOf(folds[picture]) === role)
}
