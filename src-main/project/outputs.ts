import type { Database } from 'better-sqlite3'
import type { EncodedOutput } from '../jobs/messages.ts'
import type { Ref } from '../model/artifacts.ts'
import { InputError } from '../model/errors.ts'
import { naturalOrder } from '../model/names.ts'
import type { OutputSummary } from '../model/runs.ts'

type Row = Omit<OutputSummary, 'about' | 'fit'> & { about: string; fit: string }

export class Outputs {
  readonly #db: Database

  constructor(db: Database) {
    this.#db = db
  }

  /** In the natural order of their keys, so "2d" comes before "10d" whichever finished first. */
  of(run: number): OutputSummary[] {
    return this.#db
      .prepare<[number], Row>('SELECT run, output, kind, name, description, about, fit FROM outputs WHERE run = ?')
      .all(run)
      .map((row) => ({ ...row, about: JSON.parse(row.about), fit: JSON.parse(row.fit) }))
      .sort((a, b) => naturalOrder(a.output, b.output))
  }

  content({ run, output }: Ref): Uint8Array {
    const content = this.#db
      .prepare('SELECT content FROM outputs WHERE run = ? AND output = ?')
      .pluck()
      .get(run, output)
    if (!content) throw new InputError(`Run ${run} has no output “${output}”.`)
    return content as Uint8Array
  }

  save(run: number, { output, kind, name, description, about, fit, content }: EncodedOutput): void {
    this.#db
      .prepare('INSERT INTO outputs VALUES (?, ?, ?, ?, ?, ?, ?, ?)')
      .run(run, output, kind, name, description, JSON.stringify(about), JSON.stringify(fit), content)
  }

  /** Drops what an unfinished run had made so far. */
  clear(run: number): void {
    this.#db.prepare('DELETE FROM outputs WHERE run = ?').run(run)
  }
}
