// Cuts written messages into the symbols that a grammar is built from.
import type { Units } from './grammars.ts'
import { lettersOf } from './words.ts'

const vowel = /^[aeiouæøœəɛɪɔʊʌɑɒıαεηιουωаеиоуыэюяіє]/i
/** Each letter of these scripts is a syllable already. */
const syllabic = /^[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Ethiopic}\p{sc=Devanagari}]/u
/** Two letters that begin a syllable together. */
const onset = /^(?:[cpstz]h|[bcfgkp][lr]|[dt]r)$/i

/** A run of vowels is one nucleus. The consonant before it, or a pair such as "sh" or "tr", begins its syllable. */
function syllablesOf(word: string): string[] {
  const letters = lettersOf(word)
  const plainVowel = letters.map((letter) => letter !== 'й' && vowel.test(letter.normalize('NFD')))
  const isVowel = letters.map((letter, at) => plainVowel[at] || (/^y$/i.test(letter) && !plainVowel[at + 1]))
  const starts = [0]
  let nucleusEnd = -1
  letters.forEach((letter, at) => {
    if (at > 0 && (syllabic.test(letter) || syllabic.test(letters[at - 1]))) {
      starts.push(at)
      nucleusEnd = -1
    }
    if (!isVowel[at]) return
    const consonants = nucleusEnd < 0 ? 0 : at - nucleusEnd
    if (consonants > 0) starts.push(at - (consonants > 1 && onset.test(letters[at - 2] + letters[at - 1]) ? 2 : 1))
    nucleusEnd = at + 1
  })
  return starts.map((start, i) => letters.slice(start, starts[i + 1]).join(''))
}

/** Spaces always part symbols, and are never symbols themselves. */
export function symbolsOf(message: string, units: Units): string[] {
  const words = message.split(/\s+/).filter(Boolean)
  return units === 'symbols' ? words : words.flatMap(units === 'letters' ? lettersOf : syllablesOf)
}
