// How expected.json of the flatlanders data is compared with our measures.

/** Its names for the permutation tests, and the stems of our columns. */
export const permutationTests = {
  structure: 'structure',
  sublexical_structure: 'sublexical',
  sound_symbolism_shape: 'symbolism_shape',
  sound_symbolism_size: 'symbolism_size',
  structure_geometric_type15: 'geometric',
}

type ByChain = Record<string, (number | null)[]>

/** The languages whose sampled z lies outside the stated 4.5 standard deviations, or is wrongly defined or undefined. */
export function sampledMisses(measures: any[], column: string, centres: ByChain, spreads: ByChain) {
  return Object.entries(centres).flatMap(([chain, values]) =>
    values.flatMap((centre, generation) => {
      const ours = measures.find((row) => row.chain === chain && row.generation === generation)[column]
      const fits =
        centre === null ? ours === null : Math.abs((ours ?? NaN) - centre) <= 4.5 * spreads[chain][generation]! + 1e-4
      return fits ? [] : [`${column} of ${chain}${generation}: ${ours} against ${centre}`]
    }),
  )
}
