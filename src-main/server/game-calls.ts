import { previewGame } from '../analyses/game/preview.ts'
import { replayRequest } from '../analyses/game/replay.ts'
import { offThread } from '../jobs/off-thread.ts'
import type { ArtifactOf, Kind, Ref } from '../model/artifacts.ts'
import type { gameRequests } from '../model/game-api.ts'
import type { Calls } from './calls.ts'
import type { Lab } from './lab.ts'

export function gameCallsOf(lab: Lab): Pick<Calls, keyof typeof gameRequests> {
  const named = <K extends Kind>(kind: K, ref: Ref): (ArtifactOf<K> & { name: string })[] =>
    lab.load(kind, ref).map((artifact) => ({ ...artifact, name: lab.project.store.runs.get(ref.run).name }))

  return {
    'game/preview': ({ options, start, space }) =>
      previewGame(options, {
        start: start.flatMap((ref) => named('agents', ref)),
        space: space && named('space', space)[0],
      }),
    'game/describe': ({ agents }) => {
      const [{ population, inherited, space }] = lab.load('agents', agents)
      return { population, inherited, onSpace: !!space }
    },
    'game/replay': ({ agents, pair, domain }, signal) =>
      offThread('replayGames', replayRequest(lab.load('agents', agents)[0], pair, domain), { signal }),
  }
}
