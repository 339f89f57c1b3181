// Where a mapping can stop and go on: after each picture that is described, each fit, and each round of fits.
// The features are not in the checkpoint. They wait in the cache, and are computed again if it has lost them.
import { deserialize, serialize } from 'node:v8'
import type { Context } from '../analysis.ts'

export class Stages {
  readonly #context: Context
  #unsaved: Record<string, unknown> = {}
  #described = 0

  constructor(context: Context) {
    this.#context = context
  }

  /** Pictures that an earlier stretch had reached are no progress, so it does not pause among them. */
  async described(): Promise<void> {
    const count = ++this.#described
    if (this.#context.checkpoints.due() && count > ((await this.#load<number>('described')) ?? 0))
      await this.#reach({ described: count })
  }

  /** Does `work` unless it was done before. Of its one call to `parallel`, only the unanswered tasks are run. */
  async round<T>(name: string, context: Context, work: (context: Context) => Promise<T>): Promise<T> {
    let done = await this.#load<{ outcome: T; warnings: string[] }>(name)
    if (!done) {
      const [warnings, parts]: string[][] = [[], []]
      const outcome = await work({
        ...context,
        warn: (message) => void warnings.push(message),
        parallel: this.#parallel((at) => (parts[at] = `${name}, fit ${at}`)),
      })
      done = { outcome, warnings }
      await this.#reach({ [name]: done, ...Object.fromEntries(parts.map((part) => [part, null])) })
    }
    for (const message of done.warnings) context.warn(message)
    return done.outcome
  }

  #parallel(partOf: (at: number) => string): Context['parallel'] {
    return async (kernel, shared, tasks, onAnswer) => {
      type Answer = Parameters<NonNullable<typeof onAnswer>>[0]
      const answers: (Answer | null)[] = await Promise.all(tasks.map((_, at) => this.#load<Answer>(partOf(at))))
      answers.forEach((answer, at) => answer === null || onAnswer?.(answer, at))
      const left = [...tasks.keys()].filter((at) => answers[at] === null)

      // The threads go on while an answer is saved. A pause gets out at once, and ends them at their next answer.
      const { promise, resolve, reject } = Promise.withResolvers<void>()
      let saving = Promise.resolve()
      let stopped: unknown
      const record = (answer: Answer, index: number): void => {
        if (stopped) throw stopped
        const at = left[index]
        onAnswer?.((answers[at] = answer), at)
        saving = saving.then(() => this.#reach({ [partOf(at)]: answer }))
        saving.catch((error: unknown) => reject((stopped = error)))
      }
      const waiting = left.map((at) => tasks[at])
      this.#context
        .parallel(kernel, shared, waiting, record)
        .then(() => saving)
        .then(resolve, reject)
      await promise
      return answers as Answer[]
    }
  }

  async #load<T>(part: string): Promise<T | null> {
    const bytes = await this.#context.checkpoints.load<Uint8Array>(part)
    return bytes && (deserialize(bytes) as T)
  }

  /** V8's format keeps NaN and Infinity, which a checkpoint's JSON would turn into null. */
  async #reach(parts: Record<string, unknown>): Promise<void> {
    Object.assign(this.#unsaved, parts)
    if (!this.#context.checkpoints.due()) return
    const packed = Object.entries(this.#unsaved).map(([part, value]) => [
      part,
      value === null ? null : new Uint8Array(serialize(value)),
    ])
    this.#unsaved = {}
    await this.#context.checkpoints.save(Object.fromEntries(packed))
  }
}
