import type { Views } from '../../model/agents.ts'
import type { Picture } from '../../model/game-pictures.ts'
import { visibleShare, type Cut, type Thing } from '../../model/game-shapes.ts'
import { rowsAmong, seenBy } from '../../science/agents/world.ts'

/** Lists views without repeats: an agent that sees none of the object sees only the cut. */
export class Album {
  readonly pictures: Picture[] = []
  readonly #blank = new Map<string, number>()

  /** The places of the two speakers' views. */
  add(thing: Thing, cut: Cut): number[] {
    const visible = visibleShare(thing, cut)
    return [0, 1].map((speaker) => {
      const view = { cut, speaker }
      if (seenBy(speaker, visible) > 0) return this.pictures.push({ thing, view }) - 1
      const key = JSON.stringify(view)
      if (!this.#blank.has(key)) this.#blank.set(key, this.pictures.push({ thing: null, view }) - 1)
      return this.#blank.get(key)!
    })
  }
}

/** `features` has a row for each picture of an album, and `games` are places in it. */
export function viewsAt(features: Float32Array, width: number, games: readonly number[][]): Views {
  const of = (speaker: number): Float32Array =>
    rowsAmong(
      features,
      width,
      games.map((places) => places[speaker]),
    )
  return [of(0), of(1)]
}
