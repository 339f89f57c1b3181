import type { Database, Statement } from 'better-sqlite3'
import { InputError } from '../model/errors.ts'
import type { Ending, Step } from '../model/screens.ts'
import type { Answer, Session, SessionKind } from '../model/studies.ts'
import { randomCode } from './studies.ts'

export interface SessionRow extends Omit<Session, 'gaps'> {
  study: number
  kind: SessionKind
  token: string
  /** How many answers it has. */
  answered: number
}

const select = `SELECT id, study, kind, token, participant, slot, steps, position, answered, ending, left_out AS leftOut,
  completion_code AS completionCode, started_at AS startedAt, last_seen_at AS lastSeenAt FROM sessions`
/** About 30 MB. */
const mostPlannedSteps = 100_000
const now = (): string => new Date().toISOString()

export class Sessions {
  readonly #db: Database
  // Participants wait for these, so each is compiled only once.
  readonly #statements = new Map<string, Statement>()
  /** The answers last asked for, which the live view then only has to add to. */
  #lines = { key: '', last: 0, text: '' }
  /** The plans that were last used, so that an answer need not parse a whole one. */
  readonly #plans = new Map<number, Step[]>()
  #plannedSteps = 0

  constructor(db: Database) {
    this.#db = db
  }

  get(id: number): SessionRow {
    const row = this.#sql(`${select} WHERE id = ?`).get(id)
    if (!row) throw new InputError('That participant is no longer in the project.')
    return row as SessionRow
  }

  withToken(token: string): SessionRow | undefined {
    return this.#sql(`${select} WHERE token = ?`).get(token) as SessionRow | undefined
  }

  of(study: number, kind: SessionKind): Session[] {
    const gaps = Map.groupBy(
      this.#sql(
        'SELECT session, answer AS "index", cause, seconds FROM gaps JOIN sessions ON id = session WHERE study = ? AND kind = ?',
      ).all(study, kind) as (Session['gaps'][number] & { session: number })[],
      ({ session }) => session,
    )
    const rows = this.#sql(`${select} WHERE study = ? AND kind = ? ORDER BY id`).all(study, kind) as SessionRow[]
    // The token stays out: it is the key to the session.
    return rows.map(
      ({ id, participant, slot, steps, position, ending, leftOut, completionCode, startedAt, lastSeenAt }) => ({
        ...{ id, participant, slot, steps, position, ending, leftOut, completionCode, startedAt, lastSeenAt },
        gaps: (gaps.get(id) ?? []).map(({ index, cause, seconds }) => ({ index, cause, seconds })),
      }),
    )
  }

  /** The first list that nobody has finished or is working on. */
  freeSlot(study: number, kind: SessionKind): number {
    const taken = new Set(
      this.#sql(`SELECT slot FROM sessions WHERE study = ? AND kind = ? AND coalesce(ending, 'finished') = 'finished'`)
        .pluck()
        .all(study, kind),
    )
    let slot = 0
    while (taken.has(slot)) slot++
    return slot
  }

  add(session: Pick<SessionRow, 'study' | 'kind' | 'token' | 'participant' | 'slot'>, plan: Step[]): number {
    const { lastInsertRowid } = this.#sql(
      `INSERT INTO sessions (study, kind, token, participant, slot, steps, completion_code, started_at, last_seen_at)
       VALUES (:study, :kind, :token, :participant, :slot, :steps, :code, :now, :now)`,
    ).run({ ...session, steps: plan.length, code: randomCode(8).toUpperCase(), now: now() })
    this.setPlan(Number(lastInsertRowid), plan)
    return Number(lastInsertRowid)
  }

  /** Kept with the session, so that it resumes in the same order under any later version of Likeness. */
  setPlan(id: number, plan: Step[]): void {
    this.#forgetPlan(id)
    this.#sql('INSERT OR REPLACE INTO plans VALUES (?, ?)').run(id, JSON.stringify(plan))
  }

  plan(id: number): readonly Step[] {
    const plan: Step[] =
      this.#plans.get(id) ??
      JSON.parse(this.#sql('SELECT steps FROM plans WHERE session = ?').pluck().get(id) as string)
    this.#forgetPlan(id)
    this.#plans.set(id, plan)
    this.#plannedSteps += plan.length
    while (this.#plannedSteps > mostPlannedSteps) this.#forgetPlan(this.#plans.keys().next().value!)
    return plan
  }

  addAnswer(id: number, index: number, { step, response, milliseconds }: Omit<Answer, 'savedAt'>): void {
    this.#sql(
      'INSERT INTO answers (session, number, step, response, milliseconds, saved_at) VALUES (?, ?, ?, ?, ?, ?)',
    ).run(id, index, JSON.stringify(step), JSON.stringify(response), milliseconds, now())
  }

  update(
    id: number,
    { position, answered, ending }: { position: number; answered: number; ending: Ending | null },
  ): void {
    this.#sql('UPDATE sessions SET position = ?, answered = ?, ending = ?, last_seen_at = ? WHERE id = ?').run(
      position,
      answered,
      ending,
      now(),
      id,
    )
  }

  leaveOut(id: number, reason: string | null): void {
    this.#sql('UPDATE sessions SET left_out = ? WHERE id = ?').run(reason, this.get(id).id)
  }

  /** Of several gaps with one cause at one answer, the longest is kept. */
  addGap(id: number, { index, cause, seconds }: Session['gaps'][number]): void {
    this.#sql(
      'INSERT INTO gaps VALUES (?, ?, ?, ?) ON CONFLICT DO UPDATE SET seconds = max(seconds, excluded.seconds)',
    ).run(id, index, cause, seconds)
  }

  answers(id: number): Answer[] {
    const rows = this.#sql(
      'SELECT step, response, milliseconds, saved_at FROM answers WHERE session = ? ORDER BY number',
    )
      .raw()
      .all(id) as [string, string, number, string][]
    return rows.map(([step, response, milliseconds, savedAt]) => ({
      step: JSON.parse(step),
      response: JSON.parse(response),
      milliseconds,
      savedAt,
    }))
  }

  /** See parseCollected. */
  answerLines(study: number, kind: SessionKind): string {
    const key = `${study} ${kind}`
    if (this.#lines.key !== key) this.#lines = { key, last: 0, text: '' }
    const rows = this.#sql(
      `SELECT answers.id, format('[%d,%s,%s,%s,"%s"]', session, step, response, milliseconds, saved_at)
       FROM answers CROSS JOIN sessions ON sessions.id = session WHERE answers.id > ? AND study = ? AND kind = ? ORDER BY answers.id`,
    )
      .raw()
      .all(this.#lines.last, study, kind) as [number, string][]
    this.#lines = {
      key,
      last: rows.at(-1)?.[0] ?? this.#lines.last,
      text: this.#lines.text + rows.map(([, line]) => `${line}\n`).join(''),
    }
    return this.#lines.text
  }

  erase(id: number): void {
    this.#lines = { key: '', last: 0, text: '' }
    this.#forgetPlan(id)
    this.#sql('DELETE FROM sessions WHERE id = ?').run(id)
  }

  #forgetPlan(id: number): void {
    this.#plannedSteps -= this.#plans.get(id)?.length ?? 0
    this.#plans.delete(id)
  }

  #sql(text: string): Statement {
    if (!this.#statements.has(text)) this.#statements.set(text, this.#db.prepare(text))
    return this.#statements.get(text)!
  }
}
