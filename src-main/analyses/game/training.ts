// The long part of a run: steps, checks and checkpoints.
import {
  agentCount,
  populationWords,
  type Agents,
  type Domain,
  type SavedAgent,
  type Views,
} from '../../model/agents.ts'
import { inheritedOnSpace, inheritedOptions } from '../../model/game-limits.ts'
import { counted } from '../../model/words.ts'
import { lessons } from '../../science/agents/lessons.ts'
import { scenesOf } from '../../science/agents/world.ts'
import type { Context } from '../analysis.ts'
import { check, type Check } from './checks.ts'
import { liveCurvesOf } from './curves.ts'
import { enrol, savedAgent, witnessesOf, type Stage } from './stage.ts'

export interface History {
  /** Steps taken. */
  step: number
  checks: Check[]
  /** The sum of the shares of games won in the steps since the last check. */
  won: number
  reachedTarget: boolean
  /** The steps at which the agents were kept. */
  snapshots: number[]
}

/** Test games per domain that can be stepped through afterwards. */
const EXHIBITS = 200

async function savedAgents(stage: Stage, count: number): Promise<SavedAgent[]> {
  const members = []
  for (let agent = 0; agent < count; agent++) members.push(await savedAgent(stage, agent))
  return members
}

export async function agentsArtifact(stage: Stage): Promise<Agents> {
  const { troupe, sight, world, options, population, space, rules } = stage
  const exhibit = async (domain: Domain): Promise<Agents['exhibits'][Domain]> => {
    const views: Views[] = []
    for (let agent = 0; agent < (sight.eyes ? agentCount(population) : 1); agent++) {
      const [first, second] = await sight.examine(domain, agent)
      views.push([first.slice(0, EXHIBITS * sight.width), second.slice(0, EXHIBITS * sight.width)])
    }
    return { scenes: scenesOf(world, domain, EXHIBITS), views }
  }
  return {
    kind: 'agents',
    description: populationWords(population),
    body: troupe.body,
    vocabulary: troupe.vocabulary,
    rules,
    inherited: Object.fromEntries(
      [...inheritedOptions, ...(space ? inheritedOnSpace : [])].map((key) => [key, options[key]]),
    ),
    space,
    population,
    members: await savedAgents(stage, agentCount(population)),
    exhibits: { in: await exhibit('in'), out: await exhibit('out') },
  }
}

export function lessonsOn({ options, population, crossing, troupe, world, sight }: Stage): ReturnType<typeof lessons> {
  const entropyBonus = [options.entropyBonus, options.secondEntropyBonus ?? options.entropyBonus]
  return lessons(troupe, world.training, sight, {
    ...options,
    population,
    crossing,
    entropyBonus,
    topK: options.topKTraining,
  })
}

/** Goes on from the last checkpoint, if there is one. Emits the agents that were kept on the way. */
export async function train(stage: Stage, context: Context): Promise<History> {
  const { options, population, troupe } = stage
  const { checkpoints } = context
  const { steps, contact, keepEvery } = options
  const saved = await checkpoints.load<{ history: History; members: SavedAgent[] }>('training')
  for (const member of saved?.members ?? stage.trained) await enrol(stage, member)
  const history = saved?.history ?? { step: 0, checks: [], won: 0, reachedTarget: false, snapshots: [] }
  const keep = (step: number, agents: Agents): void =>
    context.emit(`step-${step}`, `After ${counted(step, 'step')}`, agents)
  for (const step of history.snapshots) keep(step, (await checkpoints.load<Agents>(`step-${step}`))!)

  const takeStep = lessonsOn(stage)
  const drifts = population.layout !== 'pool' && (contact > 0 || stage.trained.some(Boolean))
  const takeStock = async (): Promise<void> => {
    const { step, checks, won } = history
    if (drifts && step === contact)
      for (const agent of witnessesOf(stage)) await enrol(stage, await savedAgent(stage, agent))
    checks.push(await check(stage, step, step > 0 ? won / (step - checks.at(-1)!.step) : null))
    history.won = 0
    history.reachedTarget = step > contact && checks.at(-1)!.overall >= (options.target ?? Infinity)
    context.showCurves(liveCurvesOf(stage, checks))
  }

  context.progress(history.step / Math.max(1, steps), 'Training')
  if (saved) context.showCurves(liveCurvesOf(stage, history.checks))
  else await takeStock()
  while (history.step < steps && !history.reachedTarget) {
    history.won += await takeStep(history.step)
    const step = ++history.step
    if (step % stage.checkEvery === 0 || step === contact || step === steps) await takeStock()
    context.progress(step / steps, step < contact ? 'Training the pools apart' : 'Training')

    const parts: Record<string, unknown> = {}
    if (keepEvery && step % keepEvery === 0 && step < steps && !history.reachedTarget) {
      const agents = (parts[`step-${step}`] = await agentsArtifact(stage))
      history.snapshots.push(step)
      keep(step, agents)
    } else if (!checkpoints.due()) continue
    const members = await savedAgents(stage, troupe.members.length)
    await checkpoints.save({ ...parts, training: { history, members }, words: troupe.vocabulary.vectors })
  }
  return history
}
