// Sight through a small network of each agent's own, which learns along with the rest of it.
import type { Views } from '../../model/agents.ts'
import type { ShapeWorld } from '../../science/agents/shape-world.ts'
import type { Sight } from '../../science/agents/world.ts'
import { openProgram } from '../training/session.ts'
import { Album, viewsAt } from './album.ts'
import type { default as smallNetwork, EyeSettings } from './small-network.ts'

export async function trainedSight(
  world: ShapeWorld,
  settings: EyeSettings,
  warn: (message: string) => void,
): Promise<Sight> {
  const { width } = settings
  const { call, close, device } = await openProgram<typeof smallNetwork>(
    new URL('./small-network.ts', import.meta.url),
    settings,
  )
  if (!device.deterministic) warn(`On ${device.label}, the same seed may not give quite the same numbers twice.`)
  /** How each agent sees the test games, for as long as it has not learned any more. */
  const examined = { in: new Map<number, Views>(), out: new Map<number, Views>() }

  return {
    width,
    close,
    eyes: call,
    async glimpse(games, agents, random) {
      for (const agent of agents) for (const known of Object.values(examined)) known.delete(agent)
      const cuts = games.map(() => world.drawCut(random))
      const looks = agents.map((agent, speaker) => ({
        agent,
        pictures: games.map((game, k) => ({ thing: world.training.things[game], view: { cut: cuts[k], speaker } })),
        seed: random.below(2 ** 31),
      }))
      const [first, second] = await call.glimpse(looks)
      return [first, second]
    },
    async examine(domain, agent) {
      if (!examined[domain].has(agent)) {
        const album = new Album()
        const places = world.tests[domain].pictures.map(({ thing, cut }) => album.add(thing, cut))
        examined[domain].set(agent, viewsAt(await call.examine(agent, album.pictures), width, places))
      }
      return examined[domain].get(agent)!
    },
  }
}
