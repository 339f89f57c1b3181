// How the invented words of an iterated learning experiment are taken to sound (Carr, Smith, Cornish and Kirby, 2017).

/** A spelling and its phonemes. Each rule is applied to the whole word before the next. */
type Rule = [letters: string, ...phonemes: string[]]

const VOWEL_RULES: Rule[] = [
  ['ei', 'EY'],
  ['oo', 'UW'],
  ['ai', 'AY'],
  ['ae', 'AY'],
  ['au', 'AW'],
  ['oi', 'OY'],
  ['iu', 'IY', 'UW'],
  ['oa', 'OW', 'AA'],
  ['o', 'OW'],
  ['i', 'IY'],
  ['a', 'AA'],
  ['e', 'EY'],
  ['u', 'UW'],
]

const CONSONANT_RULES: Rule[] = [
  ['ch', 'C'],
  ['c', 'k'],
  ['ng', 'N'],
  ['sh', 'S'],
  ['th', 'T'],
  ['j', 'J'],
  ['x', 'k', 's'],
]

/** A letter that no rule has taken yet, or a phoneme, which no rule may take again. */
type Part = { symbol: string; converted: boolean }

function applyRule(parts: Part[], [letters, ...phonemes]: Rule): Part[] {
  const result: Part[] = []
  for (let at = 0; at < parts.length;) {
    const fits = [...letters].every((letter, i) => parts[at + i]?.symbol === letter && !parts[at + i].converted)
    result.push(...(fits ? phonemes.map((symbol) => ({ symbol, converted: true })) : [parts[at]]))
    at += fits ? letters.length : 1
  }
  return result
}

/**
 * The phonemes of a word. Vowels are two capitals (AA, AO, AW, AY, EY, IY, OW, OY, UW); C, J, N, S and T are the first
 * sounds of “chin” and “jam”, the last of “sing”, and the first of “shin” and “thin”. Other letters stand for themselves.
 */
export function phonemesOf(word: string): string[] {
  const letters: Part[] = [...word.normalize('NFC').toLowerCase()].map((symbol) => ({ symbol, converted: false }))
  const symbols = [...VOWEL_RULES, ...CONSONANT_RULES].reduce(applyRule, letters).map(({ symbol }) => symbol)
  return symbols.map((symbol, i) => {
    if (symbol === 'y' && ['d', 'k', 'z'].includes(symbols[i - 1])) return 'IY'
    return symbol === 'OW' && symbols[i + 1] === 'r' ? 'AO' : symbol
  })
}
