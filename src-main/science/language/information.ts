// Entropy and disentanglement (Chaabouni et al., 2020), in bits and from the observed frequencies.
import { mean } from '../stats/describe.ts'
import { frequencies, numbering } from './strings.ts'

export function entropy(values: readonly unknown[]): number {
  return frequencies(values).reduce((bits, [, n]) => bits + (n / values.length) * Math.log2(values.length / n), 0)
}

/** What one position, or one symbol's count, tells about each attribute. */
export interface Informativeness {
  entropy: number
  information: number[]
  /** (I₁ − I₂) / H for the two best-predicted attributes. NaN if it never varies, or with fewer than two attributes. */
  gap: number
}

/** `variables` and `attributes` each hold one value per message. */
export function informativeness(
  variables: Iterable<readonly number[]>,
  attributes: readonly (readonly unknown[])[],
): Informativeness[] {
  const coded = attributes.map((values) => values.map(numbering()))
  const own = coded.map(entropy)
  return Array.from(variables, (values) => {
    const bits = entropy(values)
    const information = coded.map((codes, k) =>
      Math.max(0, bits + own[k] - entropy(values.map((value, at) => value * codes.length + codes[at]))),
    )
    const [first, second] = information.toSorted((a, b) => b - a)
    return { entropy: bits, information, gap: bits > 0 ? (first - second) / bits : NaN }
  })
}

/** The symbol at each position. Having ended counts as one more symbol. */
export function* byPosition(messages: readonly Int32Array[]): Iterable<number[]> {
  const longest = messages.reduce((most, { length }) => Math.max(most, length), 0)
  for (let position = 0; position < longest; position++) yield messages.map((message) => message[position] ?? -1)
}

/** How often each symbol occurs in each message. */
export function* bySymbol(messages: readonly Int32Array[]): Iterable<number[]> {
  for (const symbol of new Set(messages.flatMap((message) => [...message]))) {
    yield messages.map((message) => message.reduce((count, one) => count + Number(one === symbol), 0))
  }
}

export function disentanglement(parts: readonly Informativeness[]): number {
  return mean(parts.filter((part) => part.entropy > 0).map(({ gap }) => gap))
}
