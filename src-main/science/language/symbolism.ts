import { phonemesOf } from './phonemes.ts'

/** The phonemes of Carr et al. (2017), with spaces between them. */
export const usualSounds = {
  sharp: 'k p t EY IY',
  round: 'b d g l m n N OW AO UW',
  large: 'b d g l m w AA OW AO UW',
}

/** Scores a word: +1 for each sound in `rising` and −1 for each in `falling`. */
export function soundScorer(rising: string, falling: string): (word: string) => number {
  const [up, down] = [rising, falling].map((list) => new Set(list.normalize('NFC').split(/[\s,]+/)))
  return (word) => phonemesOf(word).reduce((score, sound) => score + Number(up.has(sound)) - Number(down.has(sound)), 0)
}
