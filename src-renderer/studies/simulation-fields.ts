import type { Field } from '../../src-main/model/fields.ts'

type NumberField = Extract<Field, { type: 'number' }>
const field = (label: string, usual: number, help: string, whole = false): NumberField => ({
  type: 'number',
  default: usual,
  label,
  help,
  whole,
})

const noise = field('Noise', 0.3, '0 is none; at 1 it is as large as the differences between items.')
const seed = field('Seed', 42, 'The same seed gives the same answers.', true)

export const raterFields = (needed: number): Record<string, NumberField> => ({
  participants: field('Simulated participants', Math.min(needed, 100), 'They are kept apart from real ones.', true),
  dims: field('Planted dimensions', 2, 'Items get random places in this many, whatever they look like.', true),
  noise,
  seed,
})

export const learnerFields: Record<string, NumberField> = {
  memory: field('Memory', 0.6, 'The chance, from 0 to 1, that a learner keeps a word that was taught for one item.'),
  noise,
  seed,
}
