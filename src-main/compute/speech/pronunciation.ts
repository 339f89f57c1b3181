import { phonemesOf } from '../../science/language/phonemes.ts'

// Our phonemes in the notation of eSpeak NG's American English.
const vowels: Record<string, string> = {
  AA: 'A:',
  AO: 'O:',
  AW: 'aU',
  AY: 'aI',
  EY: 'eI',
  IY: 'i:',
  OW: 'oU',
  OY: 'OI',
  UW: 'u:',
}
const consonants: Record<string, string> = {
  ...Object.fromEntries([...'bdfghklmnprstvwzNST'].map((symbol) => [symbol, symbol])),
  C: 'tS',
  J: 'dZ',
  q: 'k',
  y: 'j',
}

/**
 * A word as eSpeak NG's phonemes, stressed on the last vowel but one. Accents are ignored, and a doubled consonant is
 * said once. It is empty for a word without Latin letters.
 */
export function pronunciationOf(word: string): string {
  const phonemes = phonemesOf(word.normalize('NFD').replace(/\p{M}/gu, ''))
    .filter((symbol, at, all) => symbol in vowels || (symbol in consonants && symbol !== all[at - 1]))
    .map((symbol, at, all) => (symbol === 'y' && !(all[at + 1] in vowels) ? 'IY' : symbol))
  const syllables = phonemes.flatMap((symbol, at) => (symbol in vowels ? at : []))
  const stressed = syllables.at(-2) ?? syllables.at(-1)
  // The bars keep neighbours such as t and S from being read as one phoneme.
  return phonemes.map((symbol, at) => (at === stressed ? "'" : '') + (vowels[symbol] ?? consonants[symbol])).join('|')
}
