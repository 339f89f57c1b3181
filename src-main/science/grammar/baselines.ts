// Languages of known structure, or of none, to hold a real one against (van der Wal et al. 2020). Unlike the
// original's they are seeded, are sampled and not cut off, and hold no message twice, so no test message was learned.
import type { Pcfg, Rule } from '../../model/grammars.ts'
import type { Random } from '../random.ts'
import { tally } from './corpus.ts'

type Messages = string[][]

export interface Sets {
  induction: Messages
  evaluation: Messages
}

/** The original's sizes. */
const mostMessages = 5_002
const mostLearned = 2_000

const distinct = (messages: Messages): Messages => tally(messages).map(({ symbols }) => symbols)

export function baselineSets(messages: Messages, random: Random): Sets {
  const kept = random.shuffle(distinct(messages)).slice(0, mostMessages)
  const learned = Math.min(Math.floor(0.8 * kept.length), mostLearned)
  return { induction: kept.slice(0, learned), evaluation: kept.slice(learned) }
}

/** The paper's split: a share of the distinct messages is held out, and both sets keep the order of the file. */
export function holdOut(messages: Messages, share: number, random: Random): Sets {
  const all = distinct(messages)
  const count = Math.min(all.length - 1, Math.max(1, Math.round(share * all.length)))
  const held = new Set(random.shuffle([...all]).slice(0, count))
  return { induction: all.filter((one) => !held.has(one)), evaluation: all.filter((one) => held.has(one)) }
}

export function shuffledMessages(messages: Messages, random: Random): Messages {
  return messages.map((message) => random.shuffle([...message]))
}

export function randomMessages(messages: Messages, random: Random): Messages {
  const symbols = [...new Set(messages.flat())]
  return messages.map((message) => message.map(() => symbols[random.below(symbols.length)]))
}

export const smallestStructured = { vocabulary: 4, length: 3 }

export interface StructuredLanguage {
  /** The symbols of each word class. */
  classes: string[][]
  /** The word classes of each phrase. */
  phrases: Record<string, number[]>
  /** The phrases of each kind of message. */
  sentences: string[][]
}

export function structuredLanguage(vocabulary: number, length: number): StructuredLanguage {
  const count = vocabulary === 6 && length === 5 ? 4 : vocabulary >= length ? length : Math.max(vocabulary - 2, 4)
  let next = 0
  const classes = Array.from({ length: count }, (_, index) => {
    const size = Math.floor(vocabulary / count) + (index < vocabulary % count ? 1 : 0)
    return Array.from({ length: size }, () => String(next++))
  })
  const cycle = (size: number): number[] => Array.from({ length: size }, (_, i) => 2 + ((i + 2) % (count - 2)))
  // Four symbols leave no room for a VP between the two NPs.
  const third = length > 4 ? [['NP', 'VP', 'NP']] : length === 4 ? [['NP', 'NP']] : []
  return {
    classes,
    phrases: { NP: [0, 1], AP: cycle(length - 2), ...(length > 4 && { VP: cycle(length - 4) }) },
    sentences: [['NP', 'AP'], ['AP', 'NP'], ...third],
  }
}

/** Per kind of message, the symbols that can stand at each position, and how many messages that makes. */
function templatesOf({ classes, phrases, sentences }: StructuredLanguage): { slots: string[][]; count: number }[] {
  return sentences.map((sentence) => {
    const slots = sentence.flatMap((phrase) => phrases[phrase]).map((index) => classes[index])
    return { slots, count: slots.reduce((product, { length }) => product * length, 1) }
  })
}

/** All of its messages, or a uniform sample where there are far more than a baseline takes. */
export function structuredMessages(language: StructuredLanguage, random: Random): Messages {
  const templates = templatesOf(language)
  const total = templates.reduce((sum, { count }) => sum + count, 0)
  if (total <= 4 * mostMessages) {
    const extend = (starts: Messages, slot: string[]): Messages =>
      starts.flatMap((start) => slot.map((symbol) => [...start, symbol]))
    return templates.flatMap(({ slots }) => slots.reduce(extend, [[]]))
  }
  return Array.from({ length: 2 * mostMessages }, () => {
    let rest = random.uniform() * total
    const { slots } = templates.find(({ count }) => (rest -= count) < 0) ?? templates[0]
    return slots.map((slot) => slot[random.below(slot.length)])
  })
}

/** The grammar that makes them, with every message equally probable. */
export function structuredGrammar(language: StructuredLanguage): Pcfg {
  const { classes, phrases, sentences } = language
  const nonterminals = ['TOP', ...Object.keys(phrases), ...classes.map((_, index) => `W${index + 1}`)]
  const firstClass = nonterminals.length - classes.length
  const templates = templatesOf(language)
  const total = templates.reduce((sum, { count }) => sum + count, 0)
  const rules: Rule[] = [
    ...sentences.map((sentence, index) => ({
      left: 0,
      right: sentence.map((phrase) => nonterminals.indexOf(phrase)),
      probability: templates[index].count / total,
    })),
    ...Object.values(phrases).map((members, index) => ({
      left: 1 + index,
      right: members.map((member) => firstClass + member),
      probability: 1,
    })),
    ...classes.flatMap((symbols, index) =>
      symbols.map((symbol) => ({
        left: firstClass + index,
        right: [~Number(symbol)],
        probability: 1 / symbols.length,
      })),
    ),
  ]
  return { nonterminals, terminals: classes.flat(), rules }
}
