// The simulated inputs that NLTK and PyTorch were given; see test/peers/grammar.ts.
import { findMerges } from '../../../src-main/science/grammar/bmm/merging.ts'
import { pcfgAfter, treebankOf } from '../../../src-main/science/grammar/bmm/treebank.ts'
import { cclSpans } from '../../../src-main/science/grammar/ccl/parser.ts'
import { corpusOf } from '../../../src-main/science/grammar/corpus.ts'
import { initialWeights } from '../../../src-main/science/grammar/diora.ts'
import { seeded } from '../../../src-main/science/random.ts'
import { noise } from './simulated.ts'

export const awkward = ["it's", '"q"', `'"`, '#', '|', '->', '[0.5]', 'TOP', 'top', '(', '\\', '語', 'é']

export function induced(messages: string[][]) {
  const corpus = corpusOf(messages)
  const treebank = treebankOf(corpus, cclSpans(corpus.messages))
  return pcfgAfter(treebank, findMerges(treebank, { lookahead: 10 }))
}

const spelt = (messages: string[]) => messages.map((one) => one.split(' ').map((symbol) => awkward[Number(symbol)]))

export const grammarCases = () => [
  { grammar: induced(spelt(noise(60, 13, [2, 3, 4]))), messages: spelt(noise(25, 13, [2, 3, 4, 5], 2)) },
  {
    // Recursion, a cycle of single symbols, terminals inside a rule, and a probability with an exponent.
    grammar: {
      nonterminals: ['S', 'A', 'TOP'],
      terminals: ['0', '1', '2'],
      rules: [
        { left: 0, right: [0, 0], probability: 0.3 },
        { left: 0, right: [~0, 1, ~1], probability: 0.2 },
        { left: 0, right: [1], probability: 0.5 },
        { left: 1, right: [0], probability: 0.1 },
        { left: 1, right: [~0], probability: 0.5 },
        { left: 1, right: [2, ~2], probability: 0.4 },
        { left: 2, right: [~1], probability: 1 - 2.5e-7 },
        { left: 2, right: [~2], probability: 2.5e-7 },
      ],
    },
    messages: noise(60, 3, [1, 2, 3, 4, 5]).map((one) => one.split(' ')),
  },
]

export function dioraCase() {
  const random = seeded(5)
  return {
    weights: initialWeights(random),
    embeddings: new Float32Array(6 * 16).map(() => random.normal() / 4),
    messages: noise(4, 6, [6]).map((one) => one.split(' ').map(Number)),
    negatives: [0, 3, 4],
  }
}
