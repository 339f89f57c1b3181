// A toy English whose rules are known, for trying the wizard without data of one's own.
const joined = (...places: string[][]): string[] =>
  places.reduce((starts, words) => starts.flatMap((start) => words.map((word) => `${start} ${word}`)))

/** Every sentence of the language once, in an order that is mixed but always the same. */
export function simulatedSentences(): string[] {
  const someone = joined(['the', 'a', 'every'], ['fox', 'frog', 'hen', 'goat'])
  const does = [...joined(['sees', 'follows', 'likes'], someone), ...joined(['sleeps', 'sings'], ['now', 'often'])]
  const sentences = joined(someone, does)
  // A prime that does not divide their number visits each once.
  return sentences.map((_, at) => sentences[(at * 197) % sentences.length])
}
