import { offThread } from '../jobs/off-thread.ts'
import { InputError } from '../model/errors.ts'
import type { studyRequests } from '../model/study-api.ts'
import { randomTriangle } from '../model/triangles.ts'
import { protocolOf } from '../project/fieldwork.ts'
import { seeded } from '../science/random.ts'
import { catalogue } from '../tasks/catalogue.ts'
import { Protocol } from '../tasks/protocol.ts'
import type { Calls } from './calls.ts'
import { chainCallsOf } from './chain-calls.ts'
import type { Lab } from './lab.ts'

export function studyCallsOf(lab: Lab, progress: (fraction: number) => void): Pick<Calls, keyof typeof studyRequests> {
  return {
    ...chainCallsOf(lab, progress),
    'studies/catalogue': () => catalogue,
    'studies/triangles'({ count, seed }) {
      const { below } = seeded(seed)
      return Array.from({ length: count }, (_, at) => ({ name: `triangle ${at + 1}`, triangle: randomTriangle(below) }))
    },
    'studies/estimate': ({ design }) => protocolOf(design).estimate(),
    'studies/save': ({ id, design }) => ({
      id: lab.project.fieldwork.save(design, id, (hash) => lab.uploads.read(hash)),
    }),
    async 'studies/get'({ id }) {
      const protocol = lab.project.fieldwork.protocol(id)
      return { design: protocol.design, estimate: protocol.estimate(), links: await lab.door.links(id) }
    },
    'studies/set'({ id, ...changes }) {
      lab.project.store.change(() => lab.project.store.studies.set(id, changes))
      return lab.door.adjust()
    },
    'studies/delete'({ id }) {
      lab.project.fieldwork.delete(id)
      return lab.door.adjust()
    },
    'studies/overview': ({ id, kind }, signal) =>
      offThread('overview', lab.project.fieldwork.collected(id, kind), { signal }),
    async 'studies/simulate'({ id, ...options }, signal) {
      const { fieldwork } = lab.project
      const protocol = fieldwork.protocol(id)
      if (!(protocol instanceof Protocol)) throw new InputError('Chains are simulated from their board.')
      const simulation = await offThread('simulate', { design: protocol.design, options }, { signal, progress })
      if (lab.project.fieldwork.protocol(id) !== protocol)
        throw new InputError('The study was changed meanwhile. Simulate it again.')
      fieldwork.saveSimulation(id, simulation)
    },
    'studies/analyse': ({ id, kind, ...ratings }) => ({ show: lab.project.fieldwork.analyse(id, kind, ratings) }),
    'sessions/link': ({ id }) => ({ ending: `#${lab.project.store.sessions.get(id).token}` }),
    'sessions/end': ({ id }) => void lab.project.fieldwork.endSession(id),
    'sessions/leave-out': ({ id, reason }) => lab.project.store.sessions.leaveOut(id, reason),
    'sessions/erase': ({ id }) => lab.project.fieldwork.eraseSession(id),
  }
}
