// Finds a back end that works on this computer.
import { availableParallelism } from 'node:os'
import {
  backendLabels,
  backends,
  type Backend,
  type Device,
  type DeviceProblem,
  type DeviceSurvey,
  type DeviceWish,
} from '../../model/device-api.ts'
import { InputError, messageOf } from '../../model/errors.ts'
import { nativePackage } from './backends/native-package.ts'
import { startChild, type Child } from './child.ts'
import { forcedBackend, savedChoice } from './choice.ts'
import { DeviceLostError } from './errors.ts'

/** A faulty driver can hang. CUDA may take minutes over its first start, when it compiles for a new card. */
const SELF_TEST_MINUTES = 5

interface Ready {
  child: Child
  device: Device
}

function defaultThreads(): number {
  const chosen = Number(process.env.LIKENESS_THREADS)
  return Number.isInteger(chosen) && chosen > 0 ? chosen : Math.min(availableParallelism(), 16)
}

function problemOf(backend: Backend, error: unknown): DeviceProblem {
  const detail = error instanceof InputError ? (error.cause as string | undefined) : messageOf(error)
  if (error instanceof DeviceLostError) return { backend, problem: 'It crashed during its self-test.', detail }
  return { backend, problem: error instanceof InputError ? error.message : 'It could not be started.', detail }
}

async function tryBackend(backend: Backend, allowImitation: boolean, threads: number): Promise<Ready | DeviceProblem> {
  let child: Child | undefined
  let timer: NodeJS.Timeout | undefined
  const tooLong = new Promise<never>((_, reject) => {
    const error = new InputError(`Its self-test did not finish within ${SELF_TEST_MINUTES} minutes.`)
    timer = setTimeout(reject, SELF_TEST_MINUTES * 60_000, error)
  })
  try {
    if (backend === 'native') nativePackage() // where it is missing, this saves starting a process
    child = startChild()
    const tested = child.ask<Device>({ kind: 'device', backend, threads, allowImitation })
    return { child, device: await Promise.race([tested, tooLong]) }
  } catch (error) {
    child?.close()
    return problemOf(backend, error)
  } finally {
    clearTimeout(timer)
  }
}

/** The user's choice comes first, but a run goes on without it, as when a laptop has left its external card behind. */
const orderFor = (choice: DeviceWish): Backend[] =>
  choice === 'automatic' ? [...backends] : [choice, ...backends.filter((backend) => backend !== choice)]

/** A training process on the wished back end, or else on the first that passes its self-test. */
export async function startDevice(
  wish: DeviceWish,
  threads = defaultThreads(),
): Promise<Ready & { passedOver: DeviceProblem[] }> {
  const required = forcedBackend() ?? (wish === 'automatic' ? undefined : wish)
  const choice = required ?? savedChoice()
  const passedOver: DeviceProblem[] = []
  for (const backend of required ? [required] : orderFor(choice)) {
    const outcome = await tryBackend(backend, backend === choice, threads)
    if ('child' in outcome) return { ...outcome, passedOver }
    passedOver.push(outcome)
  }
  const reasons = passedOver.map(({ backend, problem }) => `${backendLabels[backend]} cannot be used. ${problem}`)
  throw new InputError(`${reasons.join(' ')} Settings shows which devices work on this computer.`, {
    cause: passedOver.map(({ detail }) => detail).join('\n'),
  })
}

/** Runs the self-test of every back end. */
export function testDevices(): Promise<DeviceSurvey['devices']> {
  return Promise.all(
    backends.map(async (backend) => {
      const outcome = await tryBackend(backend, true, defaultThreads())
      if (!('child' in outcome)) return outcome
      outcome.child.close()
      return outcome.device
    }),
  )
}

/** What `startDevice('automatic')` would do, given the results of `testDevices`. */
export function surveyOf(devices: DeviceSurvey['devices']): DeviceSurvey {
  const [choice, forced] = [savedChoice(), forcedBackend()]
  const serves = (backend: Backend): boolean =>
    devices.some(
      (device) =>
        device.backend === backend &&
        'hardware' in device &&
        (device.hardware !== 'imitation' || backend === (forced ?? choice)),
    )
  return { choice, forced, inUse: (forced ? [forced] : orderFor(choice)).find(serves), devices }
}
