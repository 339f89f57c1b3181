// A look at a game before it starts, for the wizard.
import type { GameReplies } from '../../model/game-api.ts'
import { scenesOf } from '../../science/agents/world.ts'
import { secondsFor } from './estimate.ts'
import { game } from './game.ts'
import type { GameOptions } from './options.ts'
import { planGame, type Sources } from './plan.ts'
import { worldFor } from './stage.ts'

const PREVIEWED = 24

/** Quick enough for the engine's own thread, since it draws only a few games. */
export function previewGame(given: Record<string, unknown>, sources: Sources): GameReplies['game/preview'] {
  const warnings: string[] = []
  const plan = planGame(game.parseOptions(given) as GameOptions, sources, (warning) => warnings.push(warning))
  const world = worldFor({ ...plan, options: { ...plan.options, trainingGames: 0, testGames: PREVIEWED } })
  const { looking, training, testing } = secondsFor(plan)
  return {
    population: plan.population,
    captions: world.captions,
    scenes: scenesOf(world, 'out', PREVIEWED),
    seconds: looking + training + testing,
    warnings,
  }
}
