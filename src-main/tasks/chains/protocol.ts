// The design of a chain experiment, checked, and turned into the steps of each participant's session.
import type { Meaning, Script } from '../../model/chain-experiments.ts'
import { InputError } from '../../model/errors.ts'
import { triangleName } from '../../model/languages.ts'
import { parseOptions } from '../../model/option.ts'
import { isWord, mostLetters, typedWord, type Screen, type Step } from '../../model/screens.ts'
import type { Design, Estimate, Stimulus } from '../../model/studies.ts'
import { counted } from '../../model/words.ts'
import { checkTexts, openingSteps, readingSeconds, textStep } from '../opening.ts'
import { chainOptions, mostInSet, testInstructionsOf, type ChainOptions } from './options.ts'

const secondsToType = 6

const partsOf = (text: string): string[] => [...new Set(typedWord(text).split(/[\s,;]+/))].filter(Boolean)

function syllablesOf({ consonants, vowels, letters, syllables, dynamicSize, staticSize }: ChainOptions): string[] {
  const made = new Set(partsOf(consonants).flatMap((first) => partsOf(vowels).map((second) => first + second)))
  if (made.size === 0) throw new InputError('Generation 0 needs at least one consonant and one vowel.')
  for (const syllable of made) {
    if (!isWord(syllable, letters))
      throw new InputError(`Participants cannot type the syllable “${syllable}”. Change it, or what they may type.`)
    if (!isWord(syllable.repeat(syllables.at(-1)!), letters))
      throw new InputError(`Words may have at most ${mostLetters} letters. Lower “Syllables per word”.`)
  }
  const possible = syllables.reduce((sum, length) => sum + made.size ** length, 0)
  if (possible < Math.max(dynamicSize, staticSize))
    throw new InputError(
      `These syllables make only ${counted(possible, 'word')}, too few for generation 0. Add consonants, vowels or lengths.`,
    )
  return [...made]
}

function checkPictures(count: number, { dynamicSize, staticSize, overlap, variant, arraySize }: ChainOptions): void {
  const forSets = overlap ? Math.max(dynamicSize, staticSize) : dynamicSize + staticSize
  const needed = Math.max(forSets, variant === 'communication' ? arraySize : 0)
  if (count < needed)
    throw new InputError(
      `This design needs ${needed} pictures, and has ${count}. Add some, or make the sets${needed > forSets ? ' and the matcher’s array' : ''} smaller.`,
    )
}

export class ChainProtocol {
  /** With every option filled in. Given triangles are the static set, and are named by their position. */
  readonly design: Design
  readonly options: ChainOptions
  readonly syllables: string[]
  readonly ofTriangles: boolean
  /** Participants per generation. */
  readonly roles: number

  /** Throws an InputError that says what the design lacks. */
  constructor(design: Design) {
    const options = parseOptions('A chain experiment', chainOptions, design.options) as ChainOptions
    let { stimuli } = design
    this.ofTriangles = stimuli.every(({ triangle }) => triangle)
    if (this.ofTriangles) {
      if (stimuli.length < 2 || stimuli.length > mostInSet)
        throw new InputError(`The static set needs 2 to ${mostInSet} triangles. Change them under “Stimuli”.`)
      stimuli = stimuli.map(({ triangle }, at) => ({ name: `${at}`, triangle }))
      options.staticSize = stimuli.length
    } else if (stimuli.every(({ picture }) => picture)) checkPictures(stimuli.length, options)
    else throw new InputError('Chains need triangles or pictures. Change them under “Stimuli”.')
    if (options.wordSeconds > 0 && options.wordSeconds >= options.studySeconds)
      throw new InputError('The word would never be seen. Lower “Seconds before the word appears”.')

    this.design = { ...design, stimuli, options }
    this.options = options
    this.syllables = syllablesOf(options)
    this.roles = options.variant === 'communication' ? 2 : 1
    checkTexts(this.design)
  }

  stimulus(meaning: Meaning): Stimulus {
    return typeof meaning === 'number'
      ? this.design.stimuli[meaning]
      : { name: triangleName(meaning), triangle: meaning }
  }

  /** Whether it differs from an earlier design only in ways that no participant can notice. */
  continues(earlier: ChainProtocol): boolean {
    const { chains, generations, review } = earlier.options
    const { name } = earlier.design
    const asBefore = { ...this.design, name, options: { ...this.options, chains, generations, review } }
    const grown = this.options.chains >= chains && this.options.generations >= generations
    return grown && JSON.stringify(asBefore) === JSON.stringify(earlier.design)
  }

  estimate(): Estimate {
    const { chains, generations, dynamicSize, staticSize, passes, miniTests, ...times } = this.options
    const [shown, recalled, tested] = [passes * dynamicSize, miniTests ? dynamicSize : 0, dynamicSize + staticSize]
    const seconds =
      readingSeconds(this.design, 0) +
      shown * times.studySeconds +
      recalled * (secondsToType + times.correctionSeconds) +
      times.breakSeconds +
      tested * (this.roles === 1 ? secondsToType : 2 * secondsToType + times.outcomeSeconds)
    return {
      trials: shown + recalled + tested,
      minutes: Math.ceil(seconds / 60),
      lists: chains,
      participants: chains * generations * this.roles,
      unit: 'generation',
      wanted: generations,
    }
  }

  /** Words are filled in only as each step is shown; see conduct.ts. Partners' plans are equally long. */
  plan({ training, miniTests, trials }: Script, role: number): Step[] {
    const { passes, studySeconds, wordSeconds, correctionSeconds, outcomeSeconds, breakSeconds, letters, sounds } =
      this.options
    const steps = openingSteps(this.design, 0)
    const add = (phase: Step['phase'], at: number, screen: Screen, seconds = 0, waitsFor?: number): void =>
      void steps.push({ phase, at, screen, seconds, waitsFor })
    const typing = (prompt: string): Screen => ({ type: 'name', items: [], prompt, letters })
    const naming = typing('What is the word for this?')
    const feedback: Screen = { type: 'feedback', items: [], sound: sounds }

    training.forEach((at, shown) => {
      add('training', at, { type: 'word', items: [], delay: wordSeconds }, studySeconds)
      const tested = miniTests[(shown + 1) / passes - 1]
      if (tested === undefined) return
      add('mini-test', tested, naming)
      add('correction', tested, feedback, correctionSeconds)
    })
    if (breakSeconds > 0)
      steps.push({
        ...textStep(
          'A short break',
          `The training is over. Rest for ${counted(breakSeconds, 'second')}, and then continue.`,
          breakSeconds,
        ),
        phase: 'break',
      })
    const ready = steps.push(textStep(this.roles === 1 ? 'The test' : 'The game', testInstructionsOf(this.options))) - 1

    trials.forEach(({ set }, at) => {
      if (this.roles === 1) return add('test', at, naming)
      const now = steps.length
      const directs = (set === 'dynamic') === (role === 0)
      if (directs) add('directing', at, typing('Type the word for your partner'), 0, at === 0 ? ready : undefined)
      else add('matching', at, { type: 'match', items: [], prompt: 'Which one does your partner mean?' }, 0, now)
      add('outcome', at, feedback, outcomeSeconds, now)
    })
    return steps
  }
}
