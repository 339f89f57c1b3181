import { expect, test } from 'vitest'
import { scratchFolder } from '../../support/project.ts'
import { reproduced, trainCommand } from './killing.ts'
import { asFlags, simulatedBoxes, tiny, writeAll } from './simulated.ts'

// `reproduce` trains again without a stop, and compares every table and the checksums of the weights.
test('killed and resumed, the command ends as an uninterrupted one does', { timeout: 400_000 }, async () => {
  const folder = writeAll(scratchFolder(), simulatedBoxes(9).files)
  const flags = asFlags({ ...tiny, epochs: 8, copies: 16, fold: '1-2', encoderDropout: true })
  const everyStep = [...flags, '--checkpoint-minutes', '0']
  expect(await trainCommand(folder, 'killed.likeness', everyStep, { changes: 30, milliseconds: 3 })).toBeNull()
  const resumed = await trainCommand(folder, 'killed.likeness', [...flags, '--resume'])
  expect(resumed!.errors).not.toMatch(/starts from the beginning/)
  expect(resumed!.tables.folds[1].checksum).toMatch(/^[0-9a-f]{16}$/)
  expect(await reproduced(folder, 'killed.likeness')).toEqual({ tables: { differences: [] }, warnings: [] })
})
