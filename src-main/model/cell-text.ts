import { shortNumber } from './drawing/numbers.ts'
import { naturalOrder } from './names.ts'
import type { Cell, Column } from './results.ts'

/** A value as a psychologist expects to read it. Saved tables keep every digit. */
export function cellText(value: Cell, { format }: Column, whole: boolean): string {
  if (value === null) return '–'
  if (typeof value === 'boolean') return value ? 'yes' : 'no'
  if (typeof value === 'string') return value
  if (format === 'p') return value < 0.001 ? '< .001' : value.toFixed(3).replace(/^0/, '')
  const size = Math.abs(value)
  if (!whole && size > 0 && size < 5e-4 && !format) return shortNumber(Number(value.toPrecision(2)))
  const digits = format === 'percent' ? 1 : whole ? 0 : 3
  return `${value < 0 ? '−' : ''}${size.toFixed(digits)}${format === 'percent' ? '%' : ''}`
}

/** Numbers by size, text in natural order, and missing values last either way. */
export function compareCells(a: Cell, b: Cell, descending: boolean): number {
  if (a === null || b === null) return Number(a === null) - Number(b === null)
  const order = typeof a === 'number' && typeof b === 'number' ? a - b : naturalOrder(String(a), String(b))
  return descending ? -order : order
}
