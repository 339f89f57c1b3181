import type { Database } from 'better-sqlite3'
import { randomBytes, randomInt } from 'node:crypto'
import { InputError } from '../model/errors.ts'
import type { Design, SessionKind, StudySummary } from '../model/studies.ts'

/** Without letters and digits that are easily confused, since people type and copy these. */
export function randomCode(length: number): string {
  const letters = 'abcdefghjkmnpqrstuvwxyz23456789'
  return Array.from({ length }, () => letters[randomInt(letters.length)]).join('')
}

/** The key to a session that no page has made one for. */
export const randomToken = (): string => randomBytes(16).toString('hex')

export interface Study extends StudySummary {
  /** The id of its first version. */
  family: number
  code: string
  previewCode: string
}

type Row = Omit<Study, 'open' | 'network' | 'frozen'> & Record<'open' | 'network' | 'frozen', number>

const select = `SELECT id, coalesce(family, id) AS family, version, name, code, preview_code AS previewCode, open, network,
  EXISTS (SELECT 1 FROM sessions WHERE study = studies.id AND kind = 'real') AS frozen FROM studies`
const parse = (row: Row): Study => ({ ...row, open: !!row.open, network: !!row.network, frozen: !!row.frozen })

export class Studies {
  readonly #db: Database

  constructor(db: Database) {
    this.#db = db
  }

  all(): Study[] {
    return this.#db.prepare<[], Row>(`${select} ORDER BY 2, version`).all().map(parse)
  }

  get(id: number): Study {
    const row = this.#db.prepare<[number], Row>(`${select} WHERE id = ?`).get(id)
    if (!row) throw new InputError(`This project has no study ${id}.`)
    return parse(row)
  }

  withCode(code: string): Study | null {
    const row = this.#db.prepare<[string, string], Row>(`${select} WHERE code = ? OR preview_code = ?`).get(code, code)
    return row ? parse(row) : null
  }

  design(id: number): Design {
    return JSON.parse(
      this.#db.prepare('SELECT design FROM designs WHERE study = ?').pluck().get(this.get(id).id) as string,
    )
  }

  /** `earlier` is the version that it follows. */
  add(earlier?: Study): number {
    const version =
      Math.max(0, ...this.all().flatMap((study) => (study.family === earlier?.family ? study.version : []))) + 1
    const { lastInsertRowid } = this.#db
      .prepare(`INSERT INTO studies (family, version, name, code, preview_code, created_at) VALUES (?, ?, '', ?, ?, ?)`)
      .run(earlier?.family ?? null, version, randomCode(10), randomCode(20), new Date().toISOString())
    return Number(lastInsertRowid)
  }

  /** The files must be in the project already. */
  setDesign(id: number, design: Design, files: string[]): void {
    this.#db.prepare('UPDATE studies SET name = ? WHERE id = ?').run(design.name, id)
    this.#db.prepare('INSERT OR REPLACE INTO designs VALUES (?, ?, NULL)').run(id, JSON.stringify(design))
    this.#db.prepare('DELETE FROM study_files WHERE study = ?').run(id)
    const insert = this.#db.prepare('INSERT OR IGNORE INTO study_files VALUES (?, ?)')
    for (const hash of files) insert.run(id, hash)
  }

  shows(id: number, hash: string): boolean {
    return !!this.#db.prepare('SELECT 1 FROM study_files WHERE study = ? AND hash = ?').get(id, hash)
  }

  set(id: number, changes: { open?: boolean; network?: boolean }): void {
    const { open, network } = this.get(id)
    this.#db
      .prepare('UPDATE studies SET open = ?, network = ? WHERE id = ?')
      .run(Number(changes.open ?? open), Number(changes.network ?? network), id)
  }

  planted(id: number): number[][] | null {
    return JSON.parse(
      (this.#db.prepare('SELECT planted FROM designs WHERE study = ?').pluck().get(id) as string | null) ?? 'null',
    )
  }

  setPlanted(id: number, planted: number[][]): void {
    this.#db.prepare('UPDATE designs SET planted = ? WHERE study = ?').run(JSON.stringify(planted), id)
  }

  /** A participant's number is never given out again, even after a withdrawal. */
  nextNumber(id: number): number {
    return this.#db
      .prepare('UPDATE studies SET joined = joined + 1 WHERE id = ? RETURNING joined')
      .pluck()
      .get(id) as number
  }

  /** The runs that hold a copy of its answers, oldest first. */
  collections(id: number, kind: SessionKind): number[] {
    return this.#db
      .prepare('SELECT run FROM study_runs WHERE study = ? AND kind = ? ORDER BY run')
      .pluck()
      .all(id, kind) as number[]
  }

  addCollection(id: number, kind: SessionKind, run: number): void {
    this.#db.prepare('INSERT INTO study_runs VALUES (?, ?, ?)').run(run, id, kind)
  }

  erase(id: number): void {
    this.#db.prepare('DELETE FROM studies WHERE id = ?').run(id)
  }
}
