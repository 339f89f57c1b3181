import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { pronunciationOf } from '../../../src-main/compute/speech/pronunciation.ts'
import { speak } from '../../../src-main/compute/speech/speak.ts'
import { soundType } from '../../../src-main/model/sound-type.ts'
import { phonemesOf } from '../../../src-main/science/language/phonemes.ts'
import { dynamicWords } from '../../../src-main/tasks/chains/conduct.ts'
import { ChainProtocol } from '../../../src-main/tasks/chains/protocol.ts'
import { firstScript, nextScript } from '../../../src-main/tasks/chains/script.ts'
import { simulateChains } from '../../../src-main/tasks/chains/simulation.ts'
import { chainDesign, learning } from './fixture.ts'

const published = (options = {}) => new ChainProtocol({ ...chainDesign({}, 48), options })
const firstLearner = (protocol: ChainProtocol) => nextScript(protocol, 0, 1, firstScript(protocol, 0))
const sorted = (numbers: number[]) => numbers.toSorted((a, b) => a - b)
const upTo = (count: number) => [...Array(count).keys()]
const pictures = (count: number) => upTo(count).map((at) => ({ name: `p${at}`, picture: 'a'.repeat(64) }))

describe('the published procedure', () => {
  test('generation 0 has 48 distinct words per set, and the chains share only the static ones', () => {
    const [a, b] = [0, 1].map((chain) => firstScript(published(), chain).words!)
    for (const words of [a.dynamic, a.static]) {
      expect(new Set(words).size).toBe(48)
      for (const word of words) expect(word).toMatch(/^([dfkmpz][aiou]){2,4}$/)
    }
    expect(b.static).toEqual(a.static)
    expect(b.dynamic).not.toEqual(a.dynamic)
  })

  test('144 presentations of 5 s, 48 mini-tests, a break of 30 s, and 96 trials that alternate', () => {
    const protocol = published()
    const script = firstLearner(protocol)
    const plan = protocol.plan(script, 0)
    const round = 'training 5,training 5,training 5,mini-test 0,correction 1,'
    expect(plan.map(({ phase, seconds }) => `${phase} ${seconds},`).join('')).toBe(
      `instructions 0,${round.repeat(48)}break 30,instructions 0,${'test 0,'.repeat(96)}`,
    )
    expect(script.trials.map(({ set }) => set[0]).join('')).toBe('ds'.repeat(48))
    const order = script.trials.flatMap(({ set, at }) => (set === 'static' ? at : []))
    expect(order).not.toEqual(upTo(48))
    expect(sorted(order)).toEqual(upTo(48))
    expect(protocol.estimate()).toMatchObject({ trials: 288, participants: 40 })
  })

  test('A directs the dynamic trials, with the target anywhere among five fresh triangles', () => {
    const protocol = published({ variant: 'communication' })
    const script = firstLearner(protocol)
    const directed = (role: number) =>
      new Set(
        protocol.plan(script, role).flatMap(({ phase, at }) => (phase === 'directing' ? script.trials[at!].set : [])),
      )
    expect([directed(0), directed(1)]).toEqual([new Set(['dynamic']), new Set(['static'])])
    for (const { set, at, array, target } of script.trials) expect(array![target!]).toEqual(script[set][at])
    expect(new Set(script.trials.map(({ target }) => target)).size).toBe(6)
    expect(new Set(script.trials.flatMap(({ array }) => array!.map(String))).size).toBe(96 * 6)
  })
})

test('whatever the sizes, each item has one mini-test, just after it was shown', () => {
  const sizes = [fc.integer({ min: 2, max: 60 }), fc.integer({ min: 1, max: 5 }), fc.nat(1e6)] as const
  fc.assert(
    fc.property(...sizes, (dynamicSize, passes, seed) => {
      const { training, miniTests } = firstLearner(new ChainProtocol(chainDesign({ dynamicSize, passes, seed })))
      expect(sorted(miniTests)).toEqual(upTo(dynamicSize))
      expect(sorted(training.slice(-dynamicSize))).toEqual(upTo(dynamicSize))
      miniTests.forEach((item, at) => expect(training.slice(at * passes, (at + 1) * passes)).toContain(item))
    }),
    { seed: 1, numRuns: 60 },
  )
})

test('pictures are dealt into sets that do not overlap, and distractors differ from their target', () => {
  const options = { variant: 'communication', dynamicSize: 5, staticSize: 3 }
  const protocol = new ChainProtocol(chainDesign(options, 4, { stimuli: pictures(13) }))
  const script = firstLearner(protocol)
  expect(new Set([...firstScript(protocol, 0).dynamic, ...script.dynamic, ...script.static]).size).toBe(13)
  for (const { array } of script.trials) expect(new Set(array).size).toBe(6)
})

test.each([
  [{ staticSize: 4 }, { stimuli: pictures(7) }, /needs 8 pictures, and has 7/],
  [{}, { stimuli: [{ name: 'owl' }, { name: 'cow' }] }, /triangles or pictures/],
  [{ consonants: 'k', vowels: 'a' }, {}, /only 3 words/],
  [{ consonants: 'к м' }, {}, /cannot type the syllable “кa”/],
  [{ consonants: 'sh', syllables: [7] }, {}, /at most 20 letters/],
  [{ studySeconds: 1, wordSeconds: 1 }, {}, /never be seen/],
  [{ chains: 27 }, {}, /“Chains” must be a whole number from 1 to 26/],
])('an impossible design is refused with its remedy: %j', (options, more, message) => {
  expect(() => new ChainProtocol(chainDesign(options, 4, more))).toThrow(message)
})

describe('simulated learners', () => {
  const languages = (options: object) =>
    simulateChains(chainDesign({ generations: 6, ...options }, 24), learning).map(({ script, answers }) =>
      dynamicWords(script, answers.flat()),
    )

  test('lose words down a plain chain, the same way for the same seed', () => {
    const chain = languages({})
    expect(new Set(chain[6]).size).toBeLessThan(12)
    expect(languages({})).toEqual(chain)
  })

  test('keep to the limit', () => {
    for (const words of languages({ variant: 'limited', limit: 2 }))
      expect(Math.max(...words.map((word) => words.filter((one) => one === word).length))).toBeLessThanOrEqual(2)
  })

  test('are refused past the largest simulation', () => {
    expect(() => simulateChains(chainDesign({ chains: 26, generations: 100 }, 48), learning)).toThrow(/100,000 trials/)
  })
})

describe('spoken words', () => {
  test.each([
    ['kazimo', 'k AA z IY m OW', "k|A:|z|'i:|m|oU"],
    ['piu', 'p IY UW', "p|'i:|u:"],
    ['chooking', 'C UW k IY N', "tS|'u:|k|i:|N"],
    ['mappor', 'm AA p p AO r', "m|'A:|p|O:|r"],
    ['Zyx', 'z IY k s', "z|'i:|k|s"],
    ['qoay', 'q OW AA y', "k|oU|'A:|i:"],
    ['кот', 'к о т', ''],
  ])('%s', (word, phonemes, spoken) => {
    expect(phonemesOf(word).join(' ')).toBe(phonemes)
    expect(pronunciationOf(word)).toBe(spoken)
  })

  test('each word of a language gets its own sound, longer for longer words', async () => {
    const [short, silent, long, again, consonant] = await speak(['ka', 'кот', 'mafudizo', 'kka', 'p'])
    expect(silent).toBeNull()
    expect([short, long, consonant].map((sound) => soundType(sound!))).toEqual(Array(3).fill('audio/wav'))
    expect(again).toEqual(short)
    expect(long!.length).toBeGreaterThan(2 * short!.length)
    expect(long!.length / 44_100).toBeLessThan(1.5)
  })
})
