// Builds what a plan describes: the world, the agents' sight and the agents.
import type { Network } from '../../compute/networks/network.ts'
import { networks } from '../../compute/networks/catalogue.ts'
import { frozenSight } from '../../compute/sight/frozen.ts'
import { readWordVectors } from '../../formats/word-vectors.ts'
import { agentCount, poolsOf, type Body, type Rules, type SavedAgent } from '../../model/agents.ts'
import type { Categories } from '../../model/artifacts.ts'
import { InputError } from '../../model/errors.ts'
import { gameLimits } from '../../model/game-limits.ts'
import { parseOptions } from '../../model/option.ts'
import { bytesOf, firstWeights, WORD_SPREAD } from '../../science/agents/anatomy.ts'
import { captionWords } from '../../science/agents/captions.ts'
import { shapeWorld, symbolicSight } from '../../science/agents/shape-world.ts'
import { coordinateSight, spaceWorld, standardPoints } from '../../science/agents/space-world.ts'
import { Troupe } from '../../science/agents/troupe.ts'
import { streams, type Sight, type World } from '../../science/agents/world.ts'
import { seeded } from '../../science/random.ts'
import type { Context, Loaded } from '../analysis.ts'
import { matchItems } from '../matching.ts'
import { extractionOptions, typedPath, type ExtractionOptions } from '../pictures/extraction-options.ts'
import { extractorFor } from '../pictures/extractor.ts'
import type { Plan } from './plan.ts'

export interface Stage extends Plan {
  world: World
  sight: Sight
  troupe: Troupe
  /** For test games. */
  rules: Rules
}

export function worldFor({ options, space, heldOutItems }: Plan, attributes: World['attributes'] = []): World {
  return space ? spaceWorld(space.items, attributes, { ...options, heldOutItems }) : shapeWorld(options)
}

function attributesFor({ space }: Plan, table: Loaded<Categories> | undefined, context: Context): World['attributes'] {
  if (!space || !table) return []
  const warn = (): void =>
    context.warn(`Some items of “${space.name}” are not in “${table.name}”, and have no category.`)
  const { first, second } = matchItems(space, table, { warn })
  const rowOf = new Map(first.map((item, k) => [item, second[k]]))
  return [{ name: 'category', values: table.category }, ...table.attributes]
    .map(({ name, values }) => ({ name, values: space.items.map((_, item) => values[rowOf.get(item) ?? -1] ?? null) }))
    .filter(({ values }) => values.some((value) => value !== null))
}

/** Null where the agents learn their own. */
async function wordVectorsFor({ options, origin, space }: Plan, context: Context): Promise<Float32Array | null> {
  if (origin) return origin.vocabulary.vectors
  if (space) return standardPoints(space.coordinates, space.dims)
  if (options.words === 'learned') return null
  if (options.words === 'random') {
    // The same in every run, like a file's.
    const random = seeded(0, streams.words)
    return new Float32Array(captionWords.length * options.wordWidth).map(() => WORD_SPREAD * random.normal())
  }
  context.progress(0, 'Reading the word vectors')
  // A run that resumes does not depend on the file's still being there.
  const kept = await context.checkpoints.load<Float32Array>('words')
  return kept ?? (await readWordVectors(typedPath(options.glove), captionWords)).vectors
}

async function shapesAndSight({ options }: Plan, context: Context): Promise<{ world: World; sight: Sight }> {
  const world = shapeWorld(options)
  if (options.sight === 'symbolic') return { world, sight: symbolicSight(world) }
  if (options.sight === 'trained') {
    const { trainedSight } = await import('../../compute/sight/trained.ts')
    const { hidden: width, dropout, optimiser } = options
    return { world, sight: await trainedSight(world, { width, dropout, optimiser }, context.warn) }
  }
  const { network, weightsFolder, cutsPerPicture, standardise } = options
  const extraction = parseOptions('Sight', extractionOptions, { features: network, weightsFolder }) as ExtractionOptions
  const { identity, open } = await extractorFor(extraction, (_, doing) => context.progress(0, doing))
  const doing = `Showing the views to ${networks[network].title}`
  context.progress(0, doing)
  const advance = async (fraction: number): Promise<void> => {
    context.progress(fraction, doing)
    if (context.checkpoints.due()) await context.checkpoints.save({})
  }
  const lens = { identity, width: networks[network].width, open: open as () => Promise<Network> }
  const settings = { cutsPerPicture, standardised: standardise }
  return { world, sight: await frozenSight(world, lens, settings, { advance, warn: context.warn }) }
}

/** The caller closes the sight. `context.progress` covers only this preparation. */
export async function setStage(plan: Plan, items: Loaded<Categories> | undefined, context: Context): Promise<Stage> {
  const { options, space } = plan
  const vectors = await wordVectorsFor(plan, context)
  const onSpace = space && worldFor(plan, attributesFor(plan, items, context))
  const { world, sight } = onSpace
    ? { world: onSpace, sight: coordinateSight(onSpace, vectors!, options.noise, options.worldSeed) }
    : await shapesAndSight(plan, context)
  const { bits, hidden, baselineHidden, scoring, firstMessage } = options
  const body: Body = {
    viewWidth: sight.width,
    ownEyes: !!sight.eyes,
    words: world.words.length,
    wordWidth: vectors ? vectors.length / world.words.length : options.wordWidth,
    learnsWords: !vectors,
    bits,
    hidden,
    baselineHidden,
    scoring,
    firstMessage,
    // Room for any community that these agents may join.
    speakers: options.namedSpeakers ? gameLimits.agents : 0,
  }
  const copies = options.optimiser === 'adam' ? 3 : 2
  if (copies * bytesOf(body) * (plan.trained.length + plan.population.pools.length) > gameLimits.bytes) {
    sight.close?.()
    throw new InputError(
      `These agents would take over ${gameLimits.bytes / 2 ** 20} MB. Choose fewer agents, or fewer “Hidden units”.`,
    )
  }
  const troupe = new Troupe(body, { captions: world.captions, wording: world.wording, vectors })
  return {
    ...plan,
    world,
    sight,
    troupe,
    rules: { rounds: options.rounds, muted: options.muted, topK: options.topKTest },
  }
}

/**
 * The last agent of each pool; where newcomers fill a trained pool up, its last trained one. Their frozen copies follow
 * the population in the troupe, in this order.
 */
export function witnessesOf({ population, trained }: Plan): number[] {
  const poolOf = poolsOf(population)
  return population.pools.map((_, pool) => {
    const veteran = poolOf.findLastIndex((own, agent) => own === pool && trained[agent])
    return veteran < 0 ? poolOf.lastIndexOf(pool) : veteran
  })
}

/** Adds the next agent, a new one if none is given. */
export async function enrol(stage: Stage, saved: SavedAgent | null): Promise<void> {
  const { troupe, sight, options, population } = stage
  const place = troupe.members.length
  const random = seeded(options.seed, streams.weights, place)
  const adam = options.optimiser === 'adam' ? { means: new Float32Array(), steps: 0 } : undefined
  const identity = witnessesOf(stage)[place - agentCount(population)] ?? place
  troupe.add(saved ?? { weights: firstWeights(troupe.body, random), adam }, identity)
  await sight.eyes?.add(saved?.eyes, random.below(2 ** 31))
}

export async function savedAgent({ troupe, sight }: Stage, agent: number): Promise<SavedAgent> {
  return { ...troupe.save(agent), ...(sight.eyes && { eyes: await sight.eyes.save(agent) }) }
}
