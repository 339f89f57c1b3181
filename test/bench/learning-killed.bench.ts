// `likeness train` with every task, on simulated pictures: killed at random moments and resumed until it ends.
import { randomInt } from 'node:crypto'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { seeded } from '../../src-main/science/random.ts'
import { trainCommand } from '../unit/training/killing.ts'
import { asFlags, shapeFiles, simulatedBoxes, tiny, writeAll } from '../unit/training/simulated.ts'

const seed = Number(process.argv[2] ?? randomInt(2 ** 32))
const random = seeded(seed)
const folder = writeAll(mkdtempSync(join(tmpdir(), 'likeness-')), {
  ...simulatedBoxes(12).files,
  ...shapeFiles('berlin', { ring: 'ring', bar: 'bar' }, 12),
})
const flags = asFlags({
  ...{ ...tiny, epochs: 5, patience: 2, copies: 8, berlinCopies: 5, fold: '1-2', shuffled: true, berlin: 'berlin' },
  ...{ classificationWeight: 1, reconstructionWeight: 1, encoderDropout: true, decoderDropout: true, noiseProb: 0.1 },
})

const whole = (await trainCommand(folder, 'whole.likeness', flags))!
let [resumed, kills] = [null as typeof whole | null, -1]
for (; !resumed; kills++) {
  const moment = { changes: 15 + random.below(40), milliseconds: random.below(30) }
  resumed = await trainCommand(folder, 'killed.likeness', [...flags, '--checkpoint-minutes', '0', '--resume'], moment)
}
rmSync(folder, { recursive: true })

const same = isDeepStrictEqual(resumed.tables, whole.tables)
if (!same || kills === 0 || /starts from the beginning/.test(resumed.errors)) process.exitCode = 1
const checksums = ({ tables }: typeof whole) => tables.folds.flatMap((row: any) => row.checksum ?? []).join(' ')
console.log(
  `\nKilled ${kills} times (seed ${seed}): the weights and every table are ${same ? 'the same' : 'DIFFERENT'}.`,
)
console.log(`Uninterrupted ${checksums(whole)}\nResumed       ${checksums(resumed)}`)
