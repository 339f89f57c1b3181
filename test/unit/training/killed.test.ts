import { expect, test } from 'vitest'
import { scratchFolder } from '../../support/project.ts'
import { trainCommand } from './killing.ts'
import { asFlags, simulatedBoxes, tiny, writeAll } from './simulated.ts'

test('killed and resumed, the command ends with the same weights', { timeout: 400_000 }, async () => {
  const folder = writeAll(scratchFolder(), simulatedBoxes(9).files)
  const flags = asFlags({ ...tiny, epochs: 8, copies: 16, fold: '1-2', encoderDropout: true })
  const whole = await trainCommand(folder, 'whole.likeness', flags)
  const everyStep = [...flags, '--checkpoint-minutes', '0']
  expect(await trainCommand(folder, 'killed.likeness', everyStep, { changes: 30, milliseconds: 3 })).toBeNull()
  const resumed = await trainCommand(folder, 'killed.likeness', [...flags, '--resume'])
  expect(resumed!.errors).not.toMatch(/starts from the beginning/)
  expect(resumed!.tables.folds[1].checksum).toMatch(/^[0-9a-f]{16}$/)
  expect(resumed!.tables).toEqual(whole!.tables)
})
