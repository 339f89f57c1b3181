// Everything a researcher can do to studies and their sessions.
import { chainPlanFor } from '../analyses/chains/plan.ts'
import { ratingPlanFor } from '../analyses/collecting/plan.ts'
import { hashOf } from '../jobs/hash.ts'
import type { Queue } from '../jobs/queue.ts'
import type { StoredFile } from '../model/artifacts.ts'
import { isChainDesign, type ChainRatings } from '../model/chain-experiments.ts'
import { InputError } from '../model/errors.ts'
import { pictureType } from '../model/picture-type.ts'
import { soundType } from '../model/sound-type.ts'
import { sessionKinds, withoutSession, type Design, type SessionKind } from '../model/studies.ts'
import { ChainProtocol } from '../tasks/chains/protocol.ts'
import { Protocol } from '../tasks/protocol.ts'
import type { Simulation } from '../tasks/simulation.ts'
import { ChainWork } from './chain-work.ts'
import { withDescendants } from './lineage.ts'
import { plan, type FileSupply } from './planning.ts'
import type { SessionRow } from './sessions.ts'
import type { Store } from './store.ts'
import { randomToken } from './studies.ts'

/** Throws an InputError that says what the design lacks. */
export const protocolOf = (design: Design): Protocol | ChainProtocol =>
  isChainDesign(design) ? new ChainProtocol(design) : new Protocol(design)

export class Fieldwork {
  readonly chains: ChainWork
  readonly #store: Store
  readonly #queue: Queue
  readonly #protocols = new Map<number, Protocol | ChainProtocol>()

  constructor(store: Store, queue: Queue) {
    this.#store = store
    this.#queue = queue
    this.chains = new ChainWork(store, (study) => this.protocol(study))
  }

  protocol(study: number): Protocol | ChainProtocol {
    if (!this.#protocols.has(study)) this.#protocols.set(study, protocolOf(this.#store.studies.design(study)))
    return this.#protocols.get(study)!
  }

  /**
   * Once real participants have joined, a change makes a new version and closes the old one, unless it only adds chains
   * or generations. Returns the study's id.
   */
  save(given: Design, id: number | undefined, supply: FileSupply): number {
    const { studies, files } = this.#store
    const protocol = protocolOf(given)
    const { design } = protocol
    const earlier = id === undefined ? undefined : studies.get(id)
    const before = earlier && this.protocol(earlier.id)
    if (earlier && JSON.stringify(before!.design) === JSON.stringify(design)) return earlier.id
    const continued = protocol instanceof ChainProtocol && before instanceof ChainProtocol && protocol.continues(before)
    return this.#store.change(() => {
      const saved = earlier && (!earlier.frozen || continued) ? earlier.id : studies.add(earlier)
      if (earlier && saved !== earlier.id) studies.set(earlier.id, { open: false })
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
      this.#eraseAll(saved, continued ? ['preview', 'simulated'] : sessionKinds)
      studies.setDesign(saved, design, hashes)
      files.dropUnused()
      this.#protocols.delete(saved)
      if (protocol instanceof ChainProtocol) this.chains.begin(saved, protocol)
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
      attempts: this.protocol(id) instanceof ChainProtocol ? this.#store.attempts.of(id, kind) : undefined,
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
            token: randomToken(),
            participant: `simulated ${slot + 1}`,
          },
          [],
        )
        answers.forEach((answer, index) => sessions.addAnswer(id, index, answer))
        sessions.update(id, { position: 0, answered: answers.length, ending: 'finished' })
      })
    })
  }

  /** Queues the runs that turn the answers so far into a space, or into languages. Returns the one to look at first. */
  analyse(id: number, kind: SessionKind, ratings: ChainRatings = {}): number {
    const { studies, sessions } = this.#store
    const protocol = this.protocol(id)
    const bytes = Buffer.from(this.collected(id, kind))
    const file = { name: 'answers.jsonl', hash: hashOf(bytes) }
    const ofChains = protocol instanceof ChainProtocol
    if (ofChains) this.chains.checkComplete(id, kind)
    else if (!sessions.answerLines(id, kind).includes('"phase":"main"'))
      throw new InputError('Nobody has answered a main trial yet.')
    const { steps, show } = ofChains
      ? chainPlanFor(file, kind, ratings)
      : ratingPlanFor(protocol, {
          file,
          kind,
          raters: sessions.of(id, kind).length,
          plantedDims: kind === 'simulated' ? studies.planted(id)![0].length : null,
        })
    const ids = this.#store.change(() => {
      const last = studies.collections(id, kind).at(-1)
      if (last && kind === 'real' && !ofChains) steps[0].renews = { run: last, output: 'ratings' }
      const made = plan(this.#store, steps, () => bytes)
      studies.addCollection(id, kind, made[0])
      return made
    })
    this.#queue.advance()
    return ids[steps.findIndex(({ key }) => key === show)]
  }

  /** Its answers stay, and its list or its place in a chain goes to the next participant. */
  endSession(id: number): SessionRow {
    const session = this.#store.sessions.get(id)
    if (session.ending) return session
    this.#store.change(() => {
      this.#store.sessions.update(id, { ...session, ending: 'left' })
      this.chains.vacate(id, `${session.participant} did not finish.`)
    })
    return this.#store.sessions.get(id)
  }

  /** Erases the answers, and every copy and result of them in the project. Those results are calculated again. */
  eraseSession(id: number): void {
    const { runs, outputs, results, files, studies, sessions, exclusions } = this.#store
    const { study, kind, participant } = sessions.get(id)
    const stopped: number[] = []
    this.#store.change(() => {
      this.chains.withdraw(id)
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
    const { sessions, attempts } = this.#store
    for (const kind of kinds) {
      for (const { id } of sessions.of(study, kind)) sessions.erase(id)
      attempts.erase(study, kind)
    }
  }
}
