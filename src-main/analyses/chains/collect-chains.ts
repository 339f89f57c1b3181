import { chainName, isChainDesign } from '../../model/chain-experiments.ts'
import { InputError } from '../../model/errors.ts'
import { option } from '../../model/option.ts'
import { counted } from '../../model/words.ts'
import { designTitles } from '../../tasks/chains/options.ts'
import type { ChainProtocol } from '../../tasks/chains/protocol.ts'
import { defineAnalysis } from '../analysis.ts'
import { collectedIn, drawTriangles } from '../collecting/collect.ts'
import { carrCitation } from '../languages/citations.ts'
import { sentences } from '../ratings/wording.ts'

function procedureOf({ options, ofTriangles }: ChainProtocol): string {
  const { variant, dynamicSize, staticSize, passes, studySeconds, speech, miniTests, limit, arraySize } = options
  return sentences(
    `Following Carr et al. (2017), each chain began with a random language. Each generation saw the previous generation’s`,
    `words for ${counted(dynamicSize, ofTriangles ? 'triangle' : 'picture')} in ${counted(passes, 'pass', 'passes')}, for ${studySeconds} s each${miniTests ? ', with one mini-test per item' : ''}.`,
    speech && 'The words were also spoken, by eSpeak NG.',
    `It then named a dynamic set of ${dynamicSize}, which was passed on, and a static set of ${staticSize}, which was the same for all.`,
    variant === 'limited' &&
      `A word was refused once it had been given to ${counted(limit, 'item')} of the dynamic set.`,
    variant === 'communication' &&
      `A generation was a pair, who took turns to name an item and to pick it from an array of ${arraySize}, with feedback.`,
  )
}

export const collectChains = defineAnalysis({
  name: 'collect-chains',
  title: 'Chain experiment',
  purpose: 'Turns the answers that a chain experiment in Likeness has collected so far into languages.',
  stage: 'Languages',
  wizard: 'chain-experiment',
  inputs: {},
  options: {
    files: option.files({
      label: 'Answers',
      help: 'The record that an experiment makes of its answers when you analyse it.',
    }),
  },
  outputs: ['chains', 'pictures'],
  citations: [carrCitation],
  methods: () => 'Languages were passed along chains of learners with Likeness, following Carr et al. (2017).',

  async run(_inputs, { files }, context) {
    const [{ ChainRecord }, { chainTables }] = await Promise.all([
      import('../../tasks/chains/record.ts'),
      import('../../tasks/chains/tables.ts'),
    ])
    const collected = await collectedIn(files, context, 'Analyse')
    const { design, kind, version } = collected
    if (!isChainDesign(design)) throw new InputError('Those are the answers of a rating study, and not of chains.')
    const record = new ChainRecord(collected)
    const { stimuli } = record.protocol.design
    context.emit('chains', design.name, record.chains())
    if (record.protocol.ofTriangles) await drawTriangles(stimuli, context)
    else
      context.emit('pictures', 'pictures', {
        kind: 'pictures',
        items: stimuli.map(({ name }) => name),
        pictures: stimuli.map(({ picture }) => picture!),
        thumbnails: stimuli.map(({ picture, thumbnail }) => thumbnail ?? picture!),
      })

    const standing = record.standing().flatMap((chain) => chain.slice(1))
    const complete = standing.filter((one) => record.hasLanguage(one))
    for (const { chain, generation } of standing.filter((one) => one.completedAt && !record.hasLanguage(one)))
      context.warn(`Generation ${generation} of chain ${chainName(chain)} is missing, because a participant withdrew.`)
    const unfinished = standing.filter(({ completedAt }) => !completedAt).length
    const setAside = record.attempts.filter(({ setAsideAt }) => setAsideAt).length
    const whose = { real: 'participants', preview: 'previews', simulated: 'simulated learners' }[kind]
    const { chains, variant } = record.protocol.options
    return {
      summary: sentences(
        `${counted(complete.length, 'complete generation')} of ${whose} in ${counted(chains, 'chain')},`,
        `from version ${version} of “${design.name}” (${designTitles[variant].toLowerCase()}).`,
        unfinished + setAside > 0 && `${unfinished} under way and ${setAside} set aside are only in the tables.`,
      ),
      methods: procedureOf(record.protocol),
      figures: [],
      tables: chainTables(record).filter(({ rows }) => rows.length > 0),
    }
  },
})
