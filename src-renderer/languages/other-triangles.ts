// Every static set is numbered from 0, so a space of one set seems to fit any other. Only its uses tell whose it is.
import type { Ref } from '../../src-main/model/artifacts.ts'
import type { RunSummary } from '../../src-main/model/runs.ts'
import { lineageOf } from '../forms/inputs.ts'

/** Whether the space, or the ratings behind it, have served only chains that `run` does not come from. */
export function isOfOtherChains(space: Ref, run: RunSummary, runs: RunSummary[]): boolean {
  const ratings = runs.find(({ id }) => id === space.run)?.inputs.dissimilarities?.[0]?.run
  const served = runs
    .filter(({ inputs }) => inputs.space?.[0]?.run === space.run || (ratings && inputs.meanings?.[0]?.run === ratings))
    .flatMap(({ inputs }) => inputs.chains ?? [])
  const own = lineageOf(run, runs).map(({ id }) => id)
  return served.length > 0 && !served.some((chains) => own.includes(chains.run))
}
