/** About four significant digits, with a true minus sign. */
export function shortNumber(value: number): string {
  const size = Math.abs(value)
  const text =
    size !== 0 && (size < 1e-4 || size >= 1e7)
      ? value.toExponential(1)
      : String(Number(size >= 1000 ? value.toFixed(0) : value.toPrecision(4)))
  return text.replace(/^-/, '−')
}

/** A tick is a round number already. Rounded again, close ticks would all read the same. */
export function tickText(value: number): string {
  const exact = Number(value.toPrecision(10))
  const plain = Math.abs(exact) >= 1e-4 && Math.abs(exact) < 1e7
  return plain && Number(exact.toPrecision(7)) === exact ? String(exact).replace('-', '−') : shortNumber(value)
}

/** The round step (1, 2 or 5 times a power of ten) nearest to `rough`. */
export function roundStep(rough: number): number {
  const power = 10 ** Math.floor(Math.log10(rough))
  return power * (rough / power < 1.5 ? 1 : rough / power < 3.5 ? 2 : rough / power < 7.5 ? 5 : 10)
}

export function ticksBetween(low: number, high: number, step: number): number[] {
  const first = Math.ceil(low / step)
  const count = Math.min(200, Math.floor(high / step) - first + 1)
  return Array.from({ length: count > 0 ? count : 0 }, (_, i) => Number(((first + i) * step).toPrecision(12)))
}

export function shortLabel(text: string, most = 26): string {
  const letters = [...text]
  // Long names often differ only at their end.
  const tail = Math.ceil(most / 3)
  return letters.length > most ? `${letters.slice(0, most - tail - 1).join('')}…${letters.slice(-tail).join('')}` : text
}

/** For a score such as R². */
export function twoDecimals(value: number): string {
  return Number(value.toFixed(2)).toFixed(2).replace('-', '−')
}

/** For a rough size in any unit. */
export function twoDigits(value: number): string {
  return shortNumber(Number(value.toPrecision(2)))
}
