// The options of a chain experiment, by page of its wizard. The defaults are those of Carr, Smith, Cornish and Kirby (2017).
import type { ChainCatalogue } from '../../model/chain-experiments.ts'
import type { ChainDesign } from '../../model/languages.ts'
import { fieldsOf, option, type OptionValues } from '../../model/option.ts'

export const designTitles: Record<ChainDesign, string> = {
  transmission: 'Plain transmission',
  limited: 'A limit on repeated words',
  communication: 'Communication',
}

export const mostInSet = 200
const whole = true
const seconds = { min: 0, max: 600 }
const inCommunication = { option: 'variant', is: ['communication'] }

const variant = option.choice({
  label: 'Design',
  help: 'What participants do after their training.',
  choices: designTitles,
  default: 'transmission',
})

const chains = {
  chains: option.number({
    label: 'Chains',
    help: 'They run side by side, each from its own random language. You can add more later.',
    default: 4,
    min: 1,
    max: 26,
    whole,
  }),
  generations: option.number({
    label: 'Generations',
    help: 'Per chain, not counting the random generation 0. You can add more later.',
    default: 10,
    min: 1,
    max: 100,
    whole,
  }),
  review: option.switch({
    label: 'Review each language before it is passed on',
    help: 'The chain waits for you, so that you can replace real words or run the generation again.',
    default: true,
  }),
}

const stimuli = {
  dynamicSize: option.number({
    label: 'Size of the dynamic set',
    help: 'Drawn afresh for each generation, and taught to the next.',
    default: 48,
    min: 2,
    max: mostInSet,
    whole,
  }),
  staticSize: option.number({
    label: 'Size of the static set',
    help: 'The same for everyone, and never taught. Languages are compared on it.',
    default: 48,
    min: 2,
    max: mostInSet,
    whole,
  }),
  overlap: option.switch({
    label: 'Let dynamic sets include static pictures',
    help: 'For small collections. Some static pictures will then have been taught.',
    default: false,
  }),
}

const language = {
  consonants: option.text({
    label: 'Consonants',
    help: 'Generation 0 is made of random syllables, each one consonant and one vowel. Separate them with spaces.',
    default: 'd f k m p z',
  }),
  vowels: option.text({ label: 'Vowels', help: 'Separate them with spaces.', default: 'a i o u' }),
  syllables: option.numbers({
    label: 'Syllables per word',
    help: 'Each of these lengths is equally likely. No word occurs twice in a set.',
    default: [2, 3, 4],
    min: 1,
    max: 10,
  }),
  letters: option.choice({
    label: 'Participants may type',
    help: 'Words have 1 to 20 letters, and capitals become small letters. Only Latin letters are spoken.',
    choices: { latin: 'The letters a to z', any: 'Letters of any script' },
    default: 'latin',
  }),
  seed: {
    ...option.seed(),
    field: { ...option.seed().field, help: 'Decides the words, the stimuli and their order.' },
  },
}

const training = {
  passes: option.number({
    label: 'Passes',
    help: 'How often each item is shown, in a new order each time.',
    default: 3,
    min: 1,
    max: 10,
    whole,
  }),
  studySeconds: option.number({
    ...seconds,
    label: 'Seconds per presentation',
    help: 'Including the time before the word appears.',
    default: 5,
  }),
  wordSeconds: option.number({
    ...seconds,
    label: 'Seconds before the word appears',
    help: 'Until then the item is shown alone.',
    default: 1,
  }),
  speech: option.switch({
    label: 'Speak the words',
    help: 'Offline, and in the same voice on every computer. Participants need headphones.',
    default: true,
  }),
  miniTests: option.switch({
    label: 'Mini-tests',
    help: 'With three passes, one of the last three items returns after every third presentation. Each is tested once.',
    default: true,
  }),
  correctionSeconds: option.number({
    ...seconds,
    label: 'Seconds of feedback on a mini-test',
    help: 'A tick, or a cross with the right word.',
    default: 1,
    when: { option: 'miniTests', is: [true] },
  }),
  sounds: option.switch({
    label: 'Sounds with feedback',
    help: 'Rising for a right answer and falling for a wrong one, also in communication.',
    default: true,
  }),
}

const test = {
  breakSeconds: option.number({
    ...seconds,
    label: 'Break before the test, in seconds',
    help: 'Participants cannot go on sooner. 0 leaves it out.',
    default: 30,
  }),
  limit: option.number({
    label: 'Most uses of one word',
    help: 'In the dynamic set. A further use is refused and recorded. Static trials are neither limited nor counted.',
    default: 3,
    min: 1,
    max: mostInSet,
    whole,
    when: { option: 'variant', is: ['limited'] },
  }),
  arraySize: option.number({
    label: 'Items that the matcher picks from',
    help: 'The target at a random position, and fresh distractors.',
    default: 6,
    min: 2,
    max: 9,
    whole,
    when: inCommunication,
  }),
  outcomeSeconds: option.number({
    ...seconds,
    label: 'Seconds of feedback on a trial',
    help: 'Both partners see the target and the choice.',
    default: 3,
    when: inCommunication,
  }),
  points: option.number({
    label: 'Points per success',
    help: 'They go to a score that both partners see. 0 hides it.',
    default: 10,
    min: 0,
    max: 1000,
    whole,
    when: inCommunication,
  }),
  testInstructions: option.text({
    label: 'Instructions for the test',
    help: 'Shown after the break. Left empty, a standard text for this design is used.',
    default: '',
    lines: 5,
  }),
}

export const chainOptions = { variant, ...chains, ...stimuli, ...language, ...training, ...test }
export type ChainOptions = OptionValues<typeof chainOptions>

export function testInstructionsOf({ testInstructions, variant, limit, points }: ChainOptions): string {
  if (testInstructions.trim()) return testInstructions
  if (variant === 'communication')
    return (
      'You will now use the language with a partner who has learned it too. You take turns.\n\n' +
      'When you see one picture, type its word. Your partner reads it, and tries to find the picture among several. ' +
      `When you read a word, pick the picture that your partner meant.${points ? ` Each success earns you both ${points} points.` : ''}\n\n` +
      'Use only the language that you have learned. Continue when you are ready.'
    )
  const warning =
    '\n\nIf you use one word too often, you may be asked for another.' +
    ` That can happen once you have used it ${limit === 1 ? 'once' : `${limit} times`}.`
  return (
    'You will now see one picture at a time. Type its word in the language that you have learned.\n\n' +
    `If you are not sure, give your best guess. You will not be told whether you are right.${variant === 'limited' ? warning : ''}`
  )
}

export const chainCatalogue: ChainCatalogue = {
  designs: [
    {
      name: 'transmission',
      title: designTitles.transmission,
      purpose: 'Each participant learns the last one’s words, and then names new items.',
    },
    {
      name: 'limited',
      title: designTitles.limited,
      purpose: 'The same, but a word that has been used too often is refused.',
    },
    {
      name: 'communication',
      title: designTitles.communication,
      purpose: 'Two learners at two computers take turns as director and matcher.',
    },
  ],
  pages: {
    chains: fieldsOf(chains),
    stimuli: fieldsOf(stimuli),
    language: fieldsOf(language),
    training: fieldsOf(training),
    test: fieldsOf(test),
  },
  consent:
    'This study is about how people learn a new language.\n\nYour answers and their timing are saved under a number. Words that you type may be shown to other participants. Your name and your network address are not saved.\n\nTaking part is voluntary. You can stop at any time without giving a reason, and have your answers erased.',
  instructions:
    'You will learn a new language, which has words for pictures.\n\nThe pictures appear one at a time, each with its word. Try to learn them as well as you can. Now and then you may be asked to type the word for a picture that you have just seen.\n\nIf there are headphones, please put them on.',
  debriefing:
    'Thank you for taking part.\n\nThe language that you learned was random, or came from an earlier participant, and yours may be taught to the next. We study how a language changes as it is passed on. Please do not tell this to anyone who might still take part.',
}
