// The devices that networks train on. See api.ts.
import { z } from 'zod'

/** In the order in which they are tried. */
export const backends = ['native', 'webgpu', 'wasm'] as const
export type Backend = (typeof backends)[number]

export const deviceWishes = ['automatic', ...backends] as const
export type DeviceWish = (typeof deviceWishes)[number]

export const backendLabels: Record<Backend, string> = {
  native: 'TensorFlow',
  webgpu: 'WebGPU',
  wasm: 'WebAssembly',
}

export interface Device {
  backend: Backend
  /** For people, such as “WebAssembly on 8 processor cores”. */
  label: string
  /** `imitation` is a graphics card that the processor imitates: correct, but very slow. */
  hardware: 'graphics card' | 'processor' | 'imitation'
  /** Whether the same calls always give the same bits. */
  deterministic: boolean
}

/** `problem` is a plain sentence; `detail` is what the library said. */
export interface DeviceProblem {
  backend: Backend
  problem: string
  detail?: string
}

export interface DeviceSurvey {
  choice: DeviceWish
  /** Set by LIKENESS_BACKEND, which outranks the choice. */
  forced?: Backend
  /** What the next run will train on. */
  inUse?: Backend
  devices: (Device | DeviceProblem)[]
}

export const deviceRequests = {
  /** The self-tests run once for each start of Likeness, unless `again` is set. */
  'devices/survey': z.object({ again: z.boolean().optional() }),
  'devices/choose': z.object({ choice: z.enum(deviceWishes) }),
}

export interface DeviceReplies {
  'devices/survey': DeviceSurvey
  'devices/choose': DeviceSurvey
}
