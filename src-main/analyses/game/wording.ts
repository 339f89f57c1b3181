import { poolName, poolsOf, type Population } from '../../model/agents.ts'

export const percent = (share: number): string => `${Math.round(100 * share)}%`

export const domainNames = { in: 'in domain', out: 'out of domain', heldOut: 'held out only' }

/** "1", "2", …, and in a community "1 (A)". */
export function agentLabels(population: Population): string[] {
  return poolsOf(population).map(
    (pool, agent) => `${agent + 1}${population.layout === 'pool' ? '' : ` (${poolName(pool)})`}`,
  )
}
