import type { Database } from 'better-sqlite3'
import type { Attempt, Replacement } from '../model/chain-experiments.ts'
import { InputError } from '../model/errors.ts'
import type { SessionKind } from '../model/studies.ts'

export type AttemptRow = Attempt & { study: number; kind: SessionKind }
type NewAttempt = Pick<Attempt, 'chain' | 'generation' | 'source' | 'sourceReplacements' | 'script'>
type Row = Omit<AttemptRow, 'script' | 'seats' | 'replacements'> & Record<'script' | 'seats' | 'replacements', string>

const select = `SELECT id, study, kind, chain, generation, source, source_replacements AS sourceReplacements, script,
  replacements, started_at AS startedAt, completed_at AS completedAt, passed_at AS passedAt, set_aside_at AS setAsideAt,
  reason, (SELECT json_group_array(json_array(session, role, released)) FROM chain_seats WHERE attempt = id) AS seats
  FROM chain_attempts`
const now = (): string => new Date().toISOString()

const parse = (row: Row): AttemptRow => ({
  ...row,
  script: JSON.parse(row.script),
  replacements: JSON.parse(row.replacements),
  seats: (JSON.parse(row.seats) as number[][]).map(([session, role, released]) => ({
    session,
    role,
    released: !!released,
  })),
})

/** The generations of chain experiments, and who sits in them. */
export class Attempts {
  readonly #db: Database

  constructor(db: Database) {
    this.#db = db
  }

  get(id: number): AttemptRow {
    const row = this.#db.prepare<[number], Row>(`${select} WHERE id = ?`).get(id)
    if (!row) throw new InputError('That generation is no longer in the project.')
    return parse(row)
  }

  of(study: number, kind: SessionKind): AttemptRow[] {
    const query = this.#db.prepare<[number, string], Row>(`${select} WHERE study = ? AND kind = ? ORDER BY id`)
    return query.all(study, kind).map(parse)
  }

  /** Null for a session of another kind of study. */
  withSession(session: number): AttemptRow | null {
    const id = this.#db.prepare('SELECT attempt FROM chain_seats WHERE session = ?').pluck().get(session)
    return id === undefined ? null : this.get(id as number)
  }

  add(study: number, kind: SessionKind, { chain, generation, source, sourceReplacements, script }: NewAttempt): number {
    const { lastInsertRowid } = this.#db
      .prepare(
        `INSERT INTO chain_attempts (study, kind, chain, generation, source, source_replacements, script, started_at)
         VALUES (?, ?, ?, ?, ?, ?, ?, ?)`,
      )
      .run(study, kind, chain, generation, source, sourceReplacements, JSON.stringify(script), now())
    return Number(lastInsertRowid)
  }

  seat(attempt: number, session: number, role: number): void {
    this.#db.prepare('INSERT INTO chain_seats (session, attempt, role) VALUES (?, ?, ?)').run(session, attempt, role)
  }

  release(session: number): void {
    this.#db.prepare('UPDATE chain_seats SET released = 1 WHERE session = ?').run(session)
  }

  /** Only the first time counts. */
  mark(id: number, event: 'completed' | 'passed'): void {
    this.#db.prepare(`UPDATE chain_attempts SET ${event}_at = coalesce(${event}_at, ?) WHERE id = ?`).run(now(), id)
  }

  setAside(id: number, reason: string): void {
    this.#db.prepare('UPDATE chain_attempts SET set_aside_at = ?, reason = ? WHERE id = ?').run(now(), reason, id)
  }

  setReplacements(id: number, replacements: Replacement[]): void {
    this.#db.prepare('UPDATE chain_attempts SET replacements = ? WHERE id = ?').run(JSON.stringify(replacements), id)
  }

  erase(study: number, kind: SessionKind): void {
    this.#db.prepare('DELETE FROM chain_attempts WHERE study = ? AND kind = ?').run(study, kind)
  }
}
