import { grammarLimits, rulesByLeft, type Pcfg } from '../../model/grammars.ts'
import type { Random } from '../random.ts'

/** A recursive grammar need never finish a message, so a draw is given up after this many rules. */
const mostSteps = 20 * grammarLimits.symbolsPerMessage

/** Messages drawn with the grammar's own probabilities. There are fewer than `count` if most draws grow too long. */
export function sampleMessages(grammar: Pcfg, count: number, random: Random): string[][] {
  const choices = rulesByLeft(grammar)
  const draw = (): string[] | null => {
    const symbols: string[] = []
    const waiting = [0]
    for (let steps = 0; waiting.length > 0; steps++) {
      const symbol = waiting.pop()!
      if (symbol < 0) symbols.push(grammar.terminals[~symbol])
      else {
        let rest = random.uniform()
        const rule = choices[symbol].find(({ probability }) => (rest -= probability) < 0) ?? choices[symbol][0]
        waiting.push(...rule.right.toReversed())
      }
      if (steps > mostSteps || symbols.length > grammarLimits.symbolsPerMessage) return null
    }
    return symbols
  }
  const samples: string[][] = []
  for (let tries = 0; samples.length < count && tries < 20 * count; tries++) {
    const symbols = draw()
    if (symbols) samples.push(symbols)
  }
  return samples
}
