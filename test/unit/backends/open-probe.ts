import { openProgram, type SessionOptions } from '../../../src-main/compute/training/session.ts'
import type probe from './probe.ts'

export const openProbe = (options?: SessionOptions) =>
  openProgram<typeof probe>(new URL('./probe.ts', import.meta.url), null, options)

export type Probe = Awaited<ReturnType<typeof openProbe>>
