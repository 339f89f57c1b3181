import type { Database } from 'better-sqlite3'
import type { EncodedCheckpoint } from '../jobs/messages.ts'
import type { Chart } from '../model/results.ts'

interface Reached {
  fraction: number
  seconds: number
  savedAt: string
}

/** Where unfinished runs have got to. A transaction replaces a checkpoint, so a kill or a full disk leaves the last. */
export class Checkpoints {
  readonly #db: Database

  constructor(db: Database) {
    this.#db = db
  }

  of(run: number): Reached | undefined {
    return this.#db
      .prepare<[number], Reached>('SELECT fraction, seconds, saved_at AS savedAt FROM checkpoints WHERE run = ?')
      .get(run)
  }

  curves(run: number): Chart[] | undefined {
    const json = this.#db.prepare('SELECT curves FROM checkpoints WHERE run = ?').pluck().get(run)
    return json === undefined ? undefined : JSON.parse(json as string)
  }

  partNames(run: number): string[] {
    return this.#db.prepare('SELECT part FROM checkpoint_parts WHERE run = ?').pluck().all(run) as string[]
  }

  part(run: number, part: string): Uint8Array | null {
    const select = this.#db.prepare('SELECT content FROM checkpoint_parts WHERE run = ? AND part = ?').pluck()
    return (select.get(run, part) as Uint8Array | undefined) ?? null
  }

  /** Call within a change. */
  save(run: number, { parts, fraction, curves }: EncodedCheckpoint, seconds: number): void {
    this.#db
      .prepare(
        `INSERT INTO checkpoints VALUES (?, ?, ?, ?, ?) ON CONFLICT (run) DO UPDATE
         SET (fraction, seconds, saved_at, curves) = (excluded.fraction, excluded.seconds, excluded.saved_at, excluded.curves)`,
      )
      .run(run, fraction, seconds, new Date().toISOString(), JSON.stringify(curves))
    for (const [part, content] of Object.entries(parts)) {
      this.#db.prepare('DELETE FROM checkpoint_parts WHERE run = ? AND part = ?').run(run, part)
      if (content) this.#db.prepare('INSERT INTO checkpoint_parts VALUES (?, ?, ?)').run(run, part, content)
    }
  }

  clear(run: number): void {
    this.#db.prepare('DELETE FROM checkpoints WHERE run = ?').run(run)
  }
}
