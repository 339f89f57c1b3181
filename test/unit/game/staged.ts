import { game } from '../../../src-main/analyses/game/game.ts'
import { planGame } from '../../../src-main/analyses/game/plan.ts'
import { enrol, setStage } from '../../../src-main/analyses/game/stage.ts'
import { lessonsOn } from '../../../src-main/analyses/game/training.ts'

export function planned(options: Record<string, unknown>, sources: any = {}) {
  const warnings: string[] = []
  const plan = planGame(game.parseOptions(options) as any, { start: [], ...sources }, (text) => warnings.push(text))
  return { ...plan, warnings }
}

/** New agents with symbolic sight, ready to be trained step by step. */
export async function staged(options: Record<string, unknown>) {
  const stage = await setStage(planned(options), undefined, {} as any)
  for (const saved of stage.trained) await enrol(stage, saved)
  return { stage, takeStep: lessonsOn(stage) }
}
