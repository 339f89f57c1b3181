// Messages as the parsers see them.

/** Positions from `start` up to but without `end`. */
export type Span = [start: number, end: number]

export interface Corpus {
  vocabulary: string[]
  /** Each symbol as its place in the vocabulary. */
  messages: number[][]
}

/** Symbols are numbered as first met, after those already `known`. */
export function corpusOf(messages: readonly (readonly string[])[], known: readonly string[] = []): Corpus {
  const numbers = new Map(known.map((symbol, index) => [symbol, index]))
  const numberOf = (symbol: string): number => numbers.get(symbol) ?? numbers.set(symbol, numbers.size).size - 1
  const numbered = messages.map((message) => message.map(numberOf))
  return { vocabulary: [...numbers.keys()], messages: numbered }
}

/** Without repeats and single symbols; a span comes before those inside it. */
export function tidySpans(spans: readonly Span[]): Span[] {
  return spans
    .filter(([start, end]) => end - start > 1)
    .sort((a, b) => a[0] - b[0] || b[1] - a[1])
    .filter((span, i, all) => i === 0 || span[0] !== all[i - 1][0] || span[1] !== all[i - 1][1])
}

/** "0-5 0-2 2-5". */
export function spansAsText(spans: readonly Span[]): string {
  return spans.map(([start, end]) => `${start}-${end}`).join(' ')
}

/** "((1 3) (12 7 9))". */
export function bracketed(symbols: readonly string[], spans: readonly Span[]): string {
  const words = [...symbols]
  for (const [start, end] of spans) {
    words[start] = `(${words[start]}`
    words[end - 1] += ')'
  }
  return words.join(' ')
}

/** The distinct messages in the order first met, and how often each came. */
export function tally(messages: readonly (readonly string[])[]): { text: string; symbols: string[]; count: number }[] {
  const found = new Map<string, { text: string; symbols: string[]; count: number }>()
  for (const symbols of messages) {
    const text = symbols.join(' ')
    const known = found.get(text)
    if (known) known.count++
    else found.set(text, { text, symbols: [...symbols], count: 1 })
  }
  return [...found.values()]
}
