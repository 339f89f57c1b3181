// What differs between kinds of study, as participants meet them. Everything else is in sitting.ts.
import type { Screen, Shown, Trial } from '../model/screens.ts'
import type { Answer, SessionKind, Stimulus } from '../model/studies.ts'
import type { SessionRow } from './sessions.ts'

/** What a link leads to. */
export interface Seat {
  study: number
  kind: SessionKind
}

export type Newcomer = Seat & Pick<SessionRow, 'token' | 'participant'>
export type Posed = Pick<Trial, 'screen' | 'stimuli' | 'heading' | 'pause'>

/** What changes anything is called within a commit. */
export interface Host {
  /** Null if there is a place for a new participant. */
  whyFull(seat: Seat): string | null
  /** Makes the session with its plan, and returns its id. */
  admit(newcomer: Newcomer): number
  /** The screen that an unfinished session's next answer must fit. */
  screen(session: SessionRow): Screen
  pose(session: SessionRow): Posed
  /** Saves an answer, and moves the session on. */
  record(session: SessionRow, answer: Omit<Answer, 'savedAt'>): void
}

export function shown({ name, picture, thumbnail, sound, triangle }: Stimulus, small = false): Shown {
  if (picture) return { picture: (small && thumbnail) || picture }
  return sound ? { sound } : triangle ? { triangle } : { word: name }
}

/** Three missed beats of a participant's page. */
const awayMilliseconds = 6_000

/** Whose pages are there. After a restart, everyone gets time to call again. */
export class Presence {
  readonly #started = Date.now()
  readonly #heard = new Map<number, number>()

  heardOf(session: number): void {
    this.#heard.set(session, Date.now())
  }

  isAway(session: number): boolean {
    return Date.now() - (this.#heard.get(session) ?? this.#started) > awayMilliseconds
  }
}
