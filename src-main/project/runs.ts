import type { Database } from 'better-sqlite3'
import type { Exclusion, Ref } from '../model/artifacts.ts'
import { InputError } from '../model/errors.ts'
import type { RunStatus } from '../model/runs.ts'
import { appVersion } from './version.ts'

export interface Run {
  id: number
  analysis: string
  name: string
  status: RunStatus
  inputs: Record<string, Ref[]>
  exclusions: Record<string, Exclusion[]>
  deletedWith: number | null
  appVersion: string
  createdAt: string
  error: string | null
}

type Row = Omit<Run, 'inputs' | 'exclusions'> & { inputs: string; exclusions: string }

const select = `SELECT id, analysis, name, status, inputs, exclusions, deleted_with AS deletedWith,
  app_version AS appVersion, created_at AS createdAt, error FROM runs`

const parse = (row: Row): Run => ({ ...row, inputs: JSON.parse(row.inputs), exclusions: JSON.parse(row.exclusions) })

export class Runs {
  readonly #db: Database

  constructor(db: Database) {
    this.#db = db
  }

  /** Oldest first, so that every run comes after those it builds on. */
  all(): Run[] {
    return this.#db.prepare<[], Row>(`${select} ORDER BY id`).all().map(parse)
  }

  get(id: number): Run {
    const row = this.#db.prepare<[number], Row>(`${select} WHERE id = ?`).get(id)
    if (!row) throw new InputError(`This project has no run ${id}.`)
    return parse(row)
  }

  options(id: number): Record<string, unknown> {
    return JSON.parse(this.#db.prepare('SELECT options FROM runs WHERE id = ?').pluck().get(id) as string)
  }

  add(analysis: string, name: string, options: unknown, inputs: Run['inputs']): number {
    const { lastInsertRowid } = this.#db
      .prepare(
        `INSERT INTO runs (analysis, name, status, options, inputs, app_version, created_at)
         VALUES (?, ?, 'queued', ?, ?, ?, ?)`,
      )
      .run(analysis, name, JSON.stringify(options), JSON.stringify(inputs), appVersion, new Date().toISOString())
    return Number(lastInsertRowid)
  }

  begin(id: number, exclusions: Run['exclusions']): void {
    this.#db
      .prepare(`UPDATE runs SET status = 'running', exclusions = ?, app_version = ? WHERE id = ?`)
      .run(JSON.stringify(exclusions), appVersion, id)
  }

  setStatus(id: number, status: RunStatus, error: string | null = null): void {
    this.#db.prepare('UPDATE runs SET status = ?, error = ? WHERE id = ?').run(status, error, id)
  }

  /** Forgets that it ran, and with whom left out. */
  reset(id: number, status: RunStatus): void {
    this.#db.prepare(`UPDATE runs SET status = ?, error = NULL, exclusions = '{}' WHERE id = ?`).run(status, id)
  }

  setOptions(id: number, options: unknown): void {
    this.#db.prepare('UPDATE runs SET options = ? WHERE id = ?').run(JSON.stringify(options), id)
  }

  /** For a project just opened: whatever was under way when it was closed or killed, except for those `spared`. */
  markInterrupted(spared: number[] = []): void {
    this.#db
      .prepare(
        `UPDATE runs SET status = 'interrupted'
         WHERE status IN ('queued', 'running') AND id NOT IN (SELECT value FROM json_each(?))`,
      )
      .run(JSON.stringify(spared))
  }

  rename(id: number, name: string): void {
    this.#db.prepare('UPDATE runs SET name = ? WHERE id = ?').run(name, id)
  }

  setDeleted(id: number, deletedWith: number | null): void {
    this.#db.prepare('UPDATE runs SET deleted_with = ? WHERE id = ?').run(deletedWith, id)
  }

  /** For good, with its outputs and results. */
  erase(id: number): void {
    this.#db.prepare('DELETE FROM runs WHERE id = ?').run(id)
  }
}
