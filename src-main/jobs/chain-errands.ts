// See errands.ts.
import type { Board } from '../model/chain-experiments.ts'
import type { Chains } from '../model/languages.ts'
import { parseCollected, type Design } from '../model/studies.ts'
import type { Learning } from '../tasks/chains/learner.ts'
import type { ChainRecord } from '../tasks/chains/record.ts'
import type { SimulatedGeneration } from '../tasks/chains/simulation.ts'
import type { Link } from './messages.ts'

async function recordOf(collected: string): Promise<ChainRecord> {
  const { ChainRecord } = await import('../tasks/chains/record.ts')
  return new ChainRecord(parseCollected(collected))
}

export const chainErrands = {
  async chainBoard({ collected, preferred }: { collected: string; preferred: number | null }): Promise<Board> {
    const { boardOf } = await import('../tasks/chains/board.ts')
    return boardOf(await recordOf(collected), preferred)
  },

  async chainLanguages(collected: string): Promise<Chains> {
    return (await recordOf(collected)).chains()
  },

  async simulateChains(request: { design: Design; learning: Learning }, link: Link): Promise<SimulatedGeneration[]> {
    const { simulateChains } = await import('../tasks/chains/simulation.ts')
    return simulateChains(request.design, request.learning, link.progress)
  },
}
