// See errands.ts.
import type { ReplayRequest } from '../analyses/game/replay.ts'
import type { GameReplies } from '../model/game-api.ts'

export const gameErrands = {
  async replayGames(request: ReplayRequest): Promise<GameReplies['game/replay']> {
    const { replayGames } = await import('../analyses/game/replay.ts')
    return replayGames(request)
  },
}
