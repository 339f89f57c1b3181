// What this computer remembers of clusters: pinned host keys, and the settings last used. Never a secret.
import { mkdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { z } from 'zod'
import { settingsFolder } from '../../compute/settings-folder.ts'
import { writeWhole } from '../../compute/whole-file.ts'
import type { Site } from '../../model/cluster-settings.ts'
import { InputError } from '../../model/errors.ts'

const memory = z.object({
  /** Fingerprints, by host and port. */
  hostKeys: z.record(z.string(), z.string()),
  settings: z.record(z.string(), z.unknown()),
})
type Memory = z.infer<typeof memory>
type Host = Pick<Site, 'host' | 'port'>

const pathOf = (): string => join(settingsFolder(), 'clusters.json')
const keyOf = ({ host, port }: Host): string => `${host.toLowerCase()} ${port}`

function recalled(): Memory {
  try {
    return memory.parse(JSON.parse(readFileSync(pathOf(), 'utf8')))
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return { hostKeys: {}, settings: {} }
    // Taking it for empty would let a changed host key pass as a new one.
    throw new InputError(`${pathOf()}, which holds the host keys that you trust, cannot be read. Restore or delete it.`)
  }
}

function remember(change: (memory: Memory) => void): void {
  const now = recalled()
  change(now)
  mkdirSync(settingsFolder(), { recursive: true })
  writeWhole(pathOf(), JSON.stringify(now, null, 1), { mode: 0o600, flush: true })
}

export const pinnedKey = (host: Host): string | undefined => recalled().hostKeys[keyOf(host)]

export const pinKey = (host: Host, fingerprint: string): void =>
  remember(({ hostKeys }) => (hostKeys[keyOf(host)] = fingerprint))

export const forgetKey = (host: Host): void => remember(({ hostKeys }) => delete hostKeys[keyOf(host)])

export const lastSettings = (): Memory['settings'] => recalled().settings

export const rememberSettings = (settings: object): void => remember((now) => Object.assign(now.settings, settings))
