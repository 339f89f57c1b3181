import { fork } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { Worker } from 'node:worker_threads'
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest'
import { saveChoice, savedChoice } from '../../../src-main/compute/training/choice.ts'
import { surveyOf } from '../../../src-main/compute/training/devices.ts'
import { DeviceLostError } from '../../../src-main/compute/training/session.ts'
import type { DeviceSurvey } from '../../../src-main/model/device-api.ts'
import { InputError } from '../../../src-main/model/errors.ts'
import { hasNative, softwareAdapter } from './available.ts'
import { openProbe } from './open-probe.ts'

let home: string
beforeEach(() => {
  home = mkdtempSync(join(tmpdir(), 'likeness-devices-'))
  vi.stubEnv('LIKENESS_HOME', home)
  vi.stubEnv('LIKENESS_BACKEND', '')
  vi.stubEnv('LIKENESS_TENSORFLOW', home)
})
afterEach(() => {
  vi.unstubAllEnvs()
  rmSync(home, { recursive: true })
})

/** Stands in for a native package that misbehaves as it loads. */
function brokenNative(code: string) {
  mkdirSync(join(home, 'lib'))
  writeFileSync(join(home, 'index.js'), code)
}

describe('choosing a device', () => {
  const realNative = process.env.LIKENESS_TENSORFLOW
  it.runIf(hasNative())('takes TensorFlow first where it loads', async () => {
    vi.stubEnv('LIKENESS_TENSORFLOW', realNative)
    const { device, passedOver, close } = await openProbe()
    close()
    expect([device.backend, passedOver]).toEqual(['native', []])
  })

  it.skipIf(!softwareAdapter)('passes over a library that crashes and an imitated card, and says why', async () => {
    brokenNative('process.kill(process.pid, "SIGKILL")')
    vi.stubEnv('VK_ICD_FILENAMES', softwareAdapter)
    const { device, passedOver, close } = await openProbe()
    close()
    expect(device).toMatchObject({ backend: 'wasm', deterministic: true })
    expect(passedOver).toMatchObject([
      { backend: 'native', problem: 'It crashed during its self-test.' },
      { backend: 'webgpu', problem: expect.stringContaining('imitated in software') },
    ])
  })

  it('does not replace a device that was asked for by name', async () => {
    brokenNative('throw new Error("The specified module could not be found.")')
    const error = await openProbe({ device: 'native' }).catch((error) => error)
    expect(error).toBeInstanceOf(InputError)
    expect(error.message).toMatch(/^TensorFlow cannot be used.*does not load/)
    expect(error.cause).toContain('module could not be found')
  })

  it('puts LIKENESS_BACKEND above everything, and refuses a misspelt one', async () => {
    vi.stubEnv('LIKENESS_BACKEND', 'native')
    await expect(openProbe({ device: 'wasm' })).rejects.toThrow('TensorFlow cannot be used')
    vi.stubEnv('LIKENESS_BACKEND', 'cuda')
    await expect(openProbe()).rejects.toThrow('Set it to one of: automatic, native, webgpu, wasm')
  })

  it('follows the saved choice while that device works', () => {
    const devices: DeviceSurvey['devices'] = [
      { backend: 'native', problem: 'It is not installed.' },
      { backend: 'webgpu', label: '', hardware: 'graphics card', deterministic: false },
      { backend: 'wasm', label: '', hardware: 'processor', deterministic: true },
    ]
    expect(surveyOf(devices)).toMatchObject({ choice: 'automatic', inUse: 'webgpu' })
    saveChoice('wasm')
    expect(surveyOf(devices).inUse).toBe('wasm')
    saveChoice('native')
    expect(surveyOf(devices)).toMatchObject({ choice: 'native', inUse: 'webgpu' })
    writeFileSync(join(home, 'device.json'), '{"cho')
    expect(savedChoice()).toBe('automatic')
  })
})

describe('a training process', () => {
  it('starts on the saved choice, passes on refusals, and reports its own death', async () => {
    saveChoice('wasm')
    const { call, passedOver } = await openProbe()
    expect(passedOver).toEqual([])
    await expect(call.refuse('Too few pictures.')).rejects.toStrictEqual(new InputError('Too few pictures.'))
    await expect(call.crash()).rejects.toBeInstanceOf(DeviceLostError)
    await expect(call.weights()).rejects.toThrow('stopped unexpectedly')
  })

  const owner = new URL('./owner.ts', import.meta.url)
  function isRunning(pid: number) {
    try {
      process.kill(pid, 0)
      // A process that has ended stays listed until its parent asks after it.
      return !existsSync('/proc') || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'))
    } catch {
      return false
    }
  }

  it.each(['thread', 'process'])('ends in mid-call when the %s that owns it is killed', async (kind) => {
    const running = kind === 'thread' ? new Worker(owner, { execArgv: [] }) : fork(owner, { execArgv: [] })
    const [pid] = await once(running, 'message')
    expect(isRunning(pid)).toBe(true)
    await (running instanceof Worker ? running.terminate() : running.kill('SIGKILL'))
    await expect.poll(() => isRunning(pid), { timeout: 30_000 }).toBe(false)
  })
})
