/** "1 item", "1,770 pairs". */
export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${count.toLocaleString('en-US')} ${count === 1 ? singular : plural}`
}

/** "“owl”, “cow” and 3 more": names for a message, cut short so that it stays readable. */
export function named(names: readonly string[], most = 6): string {
  const shown = names.slice(0, most).map((name) => `“${name.length > 60 ? `${name.slice(0, 57)}…` : name}”`)
  if (names.length > most) return `${shown.join(', ')} and ${(names.length - most).toLocaleString('en-US')} more`
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`
}

/** "97%", from a share of 1. */
export const wholePercent = (share: number): string => `${Math.round(100 * share)}%`

let segmenter: Intl.Segmenter | undefined

/** A letter is what a reader sees as one, whatever accents or joiners it is made of. */
export function lettersOf(text: string): string[] {
  if (/^[ -~]*$/.test(text)) return [...text]
  segmenter ??= new Intl.Segmenter('en', { granularity: 'grapheme' })
  return Array.from(segmenter.segment(text), ({ segment }) => segment)
}
