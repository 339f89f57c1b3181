// The device that the user has chosen, on this computer.
import { mkdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { backends, deviceWishes, type Backend, type DeviceWish } from '../../model/device-api.ts'
import { InputError, messageOf } from '../../model/errors.ts'
import { settingsFolder } from '../settings-folder.ts'
import { writeWhole } from '../whole-file.ts'

const file = (): string => join(settingsFolder(), 'device.json')

export function savedChoice(): DeviceWish {
  try {
    const { choice } = JSON.parse(readFileSync(file(), 'utf8')) as { choice: unknown }
    return deviceWishes.find((wish) => wish === choice) ?? 'automatic'
  } catch {
    return 'automatic'
  }
}

export function saveChoice(choice: DeviceWish): void {
  try {
    mkdirSync(settingsFolder(), { recursive: true })
    writeWhole(file(), JSON.stringify({ choice }), { unfinished: `${file()}.${process.pid}` })
  } catch (error) {
    throw new InputError(
      `Your choice could not be saved in ${settingsFolder()} (${messageOf(error)}). Check that the disk has room and that you may write there.`,
    )
  }
}

export function forcedBackend(): Backend | undefined {
  const name = process.env.LIKENESS_BACKEND?.trim().toLowerCase()
  if (!name || name === 'automatic') return undefined
  const backend = backends.find((known) => known === name)
  if (!backend) throw new InputError(`LIKENESS_BACKEND is “${name}”. Set it to one of: ${deviceWishes.join(', ')}.`)
  return backend
}
