// Training steps of the default pool of three beside the same agents in PyTorch, and then the whole default run.
// Our steps include drawing the cuts and the views; PyTorch gets its batches ready made.
// LIKENESS_TORCH names a Python with torch. An argument fixes its number of threads; otherwise its best counts.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { game } from '../../src-main/analyses/game/game.ts'
import { gamesAmong } from '../../src-main/science/agents/world.ts'
import { seeded } from '../../src-main/science/random.ts'
import { run } from '../support/run.ts'
import { staged } from '../unit/game/staged.ts'
import { peakMegabytes, python, timed } from './peers.ts'

if (process.env.LIKENESS_TORCH) process.env.LIKENESS_PYTHON = process.env.LIKENESS_TORCH
const [STEPS, GOAL, GOAL_SECONDS] = [500, 2, 180]

async function measured<T>(work: () => Promise<T>) {
  const before = process.cpuUsage()
  const { value, seconds } = await timed(work)
  const { user, system } = process.cpuUsage(before)
  return { value, seconds, cpuSeconds: (user + system) / 1e6 }
}

const { stage, takeStep } = await staged({})
for (let step = 0; step < 200; step++) await takeStep(step)
const ours = await measured(async () => {
  for (let step = 200; step < 200 + STEPS; step++) await takeStep(step)
})

const random = seeded(1)
const batches = []
for (let step = 0; step < STEPS; step++) {
  const chosen = Array.from({ length: 32 }, () => random.below(stage.world.training.count))
  const { candidates, answers } = gamesAmong(stage.world.training, chosen)
  batches.push([
    (await stage.sight.glimpse(chosen, [0, 1], random)).map((view) => [...view]),
    [...candidates],
    [...answers],
  ])
}
const folder = mkdtempSync(join(tmpdir(), 'likeness-'))
process.on('exit', () => rmSync(folder, { recursive: true }))
writeFileSync(join(folder, 'batches.json'), JSON.stringify({ wording: stage.world.wording, batches }))
const peer = python('game.py', join(folder, 'batches.json'), ...process.argv.slice(2))

const rates = ({ seconds, cpuSeconds }: any) => ({
  'steps per second': Math.round(STEPS / seconds),
  'steps per processor second': Math.round(STEPS / cpuSeconds),
})
console.table([
  { program: 'Likeness', threads: 1, ...rates(ours) },
  ...peer.runs.map((one: any) => ({ program: `PyTorch ${peer.version}`, threads: one.threads, ...rates(one) })),
])
const ratio = Math.min(...peer.runs.map(({ seconds }: any) => seconds)) / ours.seconds
console.log(`${ratio.toFixed(1)} times PyTorch's steps per second (goal: ${GOAL}).`)

const whole = await measured(() => run(game, {}))
console.log(whole.value.result.summary)
console.log(
  `The default run took ${whole.seconds.toFixed(0)} s (goal: ${GOAL_SECONDS}), ${whole.cpuSeconds.toFixed(0)} s of processor time and ${peakMegabytes()} MB.`,
)
