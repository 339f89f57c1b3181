// Everything a researcher can do to studies and their sessions.
import { randomBytes } from 'node:crypto'
import { planFor } from '../analyses/recipes/collected.ts'
import { hashOf } from '../jobs/hash.ts'
import type { Queue } from '../jobs/queue.ts'
import type { StoredFile } from '../model/artifacts.ts'
import { InputError } from '../model/errors.ts'
import { pictureType } from '../model/picture-type.ts'
import { soundType } from '../model/sound-type.ts'
import { sessionKinds, withoutSession, type Design, type SessionKind } from '../model/studies.ts'
import { Protocol } from '../tasks/protocol.ts'
import type { Simulation } from '../tasks/simulation.ts'
import { withDescendants } from './lineage.ts'
import { plan, type FileSupply } from './planning.ts'
import type { SessionRow } from './sessions.ts'
import type { Store } from './store.ts'

export class Fieldwork {
  readonly #store: Store
  readonly #queue: Queue
  readonly #protocols = new Map<number, Protocol>()

  constructor(store: Store, queue: Queue) {
    this.#store = store
    this.#queue = queue
  }

  protocol(study: number): Protocol {
    if (!this.#protocols.has(study)) this.#protocols.set(study, new Protocol(this.#store.studies.design(study)))
    return this.#protocols.get(study)!
  }

  /** Once real participants have joined, a change makes a new version and closes the old one. Returns the study's id. */
  save(given: Design, id: number | undefined, supply: FileSupply): number {
    const { studies, files } = this.#store
    const { design } = new Protocol(given)
    const earlier = id === undefined ? undefined : studies.get(id)
    if (earlier && JSON.stringify(this.protocol(earlier.id).design) === JSON.stringify(design)) return earlier.id
    return this.#store.change(() => {
      const saved = earlier && !earlier.frozen ? earlier.id : studies.add(earlier)
      if (earlier?.frozen) studies.set(earlier.id, { open: false })
      const hashes = design.stimuli.flatMap(({ name, picture, thumbnail, sound }) =>
        [picture, thumbnail, sound].flatMap((hash) => {
          if (!hash) return []
          const bytes = files.read(hash) ?? supply(hash)
          if (!bytes) throw new InputError(`The file of “${name}” is no longer at hand. Choose the stimuli again.`)
          if (!(hash === sound ? soundType : pictureType)(bytes)) {
            throw new InputError(
              `“${name}” cannot be ${hash === sound ? 'played. Save it as WAV, MP3, Ogg, FLAC or M4A' : 'shown. Import the pictures again'}.`,
            )
          }
          files.add(hash, () => bytes)
          return hash
        }),
      )
      // Trial runs belong to the design as it was.
      this.#eraseAll(saved, ['preview', 'simulated'])
      studies.setDesign(saved, design, hashes)
      files.dropUnused()
      this.#protocols.delete(saved)
      return saved
    })
  }

  delete(id: number): void {
    if (this.#store.studies.get(id).frozen)
      throw new InputError('This study has real participants, so it cannot be deleted. Close it instead.')
    this.#store.change(() => {
      this.#eraseAll(id, sessionKinds)
      this.#store.studies.erase(id)
      this.#store.files.dropUnused()
    })
  }

  /** See parseCollected. */
  collected(id: number, kind: SessionKind): string {
    const { studies, sessions } = this.#store
    const planted = kind === 'simulated' ? studies.planted(id) : null
    const head = {
      design: this.protocol(id).design,
      version: studies.get(id).version,
      kind,
      planted,
      sessions: sessions.of(id, kind),
    }
    return `${JSON.stringify(head)}\n${sessions.answerLines(id, kind)}`
  }

  /** Replaces any earlier simulation. */
  saveSimulation(study: number, simulation: Simulation): void {
    const { sessions, studies } = this.#store
    this.#store.change(() => {
      this.#eraseAll(study, ['simulated'])
      studies.setPlanted(study, simulation.planted)
      simulation.sessions.forEach((answers, slot) => {
        const id = sessions.add(
          {
            study,
            slot,
            kind: 'simulated',
            token: randomBytes(16).toString('hex'),
            participant: `simulated ${slot + 1}`,
          },
          [],
        )
        answers.forEach((answer, index) => sessions.addAnswer(id, index, answer))
        sessions.update(id, { position: 0, answered: answers.length, ending: 'finished' })
      })
    })
  }

  /** Queues the runs that turn the answers so far into a space. Returns the one to look at first. */
  analyse(id: number, kind: SessionKind): number {
    const { studies, sessions } = this.#store
    const text = this.collected(id, kind)
    if (!sessions.answerLines(id, kind).includes('"phase":"main"'))
      throw new InputError('Nobody has answered a main trial yet.')
    const bytes = Buffer.from(text)
    const { steps, show } = planFor(this.protocol(id), {
      file: { name: 'answers.jsonl', hash: hashOf(bytes) },
      kind,
      raters: sessions.of(id, kind).length,
      plantedDims: kind === 'simulated' ? studies.planted(id)![0].length : null,
    })
    const ids = this.#store.change(() => {
      const last = studies.collections(id, kind).at(-1)
      if (last && kind === 'real') steps[0].renews = { run: last, output: 'ratings' }
      const made = plan(this.#store, steps, () => bytes)
      studies.addCollection(id, kind, made[0])
      return made
    })
    this.#queue.advance()
    return ids[steps.findIndex(({ key }) => key === show)]
  }

  /** Its answers stay, and its list goes to the next participant. */
  endSession(id: number): SessionRow {
    const session = this.#store.sessions.get(id)
    if (!session.ending) this.#store.sessions.update(id, { ...session, ending: 'left' })
    return this.#store.sessions.get(id)
  }

  /** Erases the answers, and every copy and result of them in the project. Those results are calculated again. */
  eraseSession(id: number): void {
    const { runs, outputs, results, files, studies, sessions, exclusions } = this.#store
    const { study, kind, participant } = sessions.get(id)
    const stopped: number[] = []
    this.#store.change(() => {
      sessions.erase(id)
      for (const collection of studies.collections(study, kind)) {
        exclusions.erase(collection, participant)
        const [file] = runs.options(collection).files as StoredFile[]
        const rest = withoutSession(Buffer.from(files.read(file.hash)!).toString(), id)
        if (rest === null) continue
        for (const run of withDescendants(runs.all(), collection)) {
          stopped.push(run.id)
          outputs.clear(run.id)
          results.clear(run.id)
          this.#store.checkpoints.clear(run.id)
          runs.reset(
            run.id,
            run.deletedWith === null && !['cancelled', 'interrupted'].includes(run.status) ? 'queued' : 'cancelled',
          )
        }
        const bytes = Buffer.from(rest)
        files.release(collection, file.hash)
        files.keep(collection, hashOf(bytes), () => bytes)
        runs.setOptions(collection, { files: [{ ...file, hash: hashOf(bytes) }] })
      }
      files.dropUnused()
    })
    for (const run of stopped) this.#queue.stop(run)
    this.#queue.advance()
  }

  #eraseAll(study: number, kinds: readonly SessionKind[]): void {
    for (const kind of kinds) for (const { id } of this.#store.sessions.of(study, kind)) this.#store.sessions.erase(id)
  }
}
