// Writes a grammar as a .pcfg file that NLTK loads. formats/messages/pcfg.ts reads one.
import { rulesByLeft, type Pcfg } from './grammars.ts'

/** A comment that gives back a symbol which NLTK's notation cannot hold: `# symbol ["written", "meant"]`. */
export const standInMark = '# symbol '

/** NLTK reads no exponents. */
function decimal(probability: number): string {
  const [digits, exponent] = String(probability).split('e-')
  if (exponent) return `0.${'0'.repeat(Number(exponent) - 1)}${digits.replace('.', '')}`
  return digits.includes('.') ? digits : `${digits}.0`
}

export function grammarAsText(grammar: Pcfg): string {
  const taken = new Set(grammar.terminals)
  const comments: string[] = []
  const quoted = grammar.terminals.map((symbol) => {
    if (!symbol.includes("'")) return `'${symbol}'`
    if (!symbol.includes('"')) return `"${symbol}"`
    // NLTK has no escapes, so a symbol cannot hold both kinds of quotation mark.
    let standIn = symbol.replaceAll('"', '″')
    while (taken.has(standIn)) standIn += '″'
    taken.add(standIn)
    comments.push(standInMark + JSON.stringify([standIn, symbol]))
    return `"${standIn}"`
  })
  const written = (symbol: number): string => (symbol < 0 ? quoted[~symbol] : grammar.nonterminals[symbol])
  // NLTK starts from the first line, and the original from TOP wherever it stands.
  const start = grammar.nonterminals.indexOf('TOP') > 0 ? [`%start ${grammar.nonterminals[0]}`] : []
  const lines = rulesByLeft(grammar).map((rules, left) => {
    const sides = rules.map(({ right, probability }) => `${right.map(written).join(' ')} [${decimal(probability)}]`)
    return `${grammar.nonterminals[left]} -> ${sides.join(' | ')}`
  })
  return `${[...start, ...lines, ...comments].join('\n')}\n`
}
