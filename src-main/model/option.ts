// Each option is a zod schema, which validates, together with the field that forms, flags and help show.
import { z } from 'zod'
import type { StoredFile } from './artifacts.ts'
import { InputError } from './errors.ts'
import type { Field, FieldText } from './fields.ts'
import { limits } from './limits.ts'
import { readingChoices, type ReadingChoices } from './reading.ts'
import { file } from './schemas.ts'

export interface Option<Value> {
  schema: z.ZodType<Value>
  field: Field
}

export type OptionValues<O> = { [Key in keyof O]: O[Key] extends Option<infer Value> ? Value : never }

interface Bounds {
  min?: number
  max?: number
  whole?: boolean
}

function bounded({ min, max, whole }: Bounds): z.ZodType<number> {
  const range =
    min === undefined
      ? max === undefined
        ? ''
        : ` of at most ${max}`
      : max === undefined
        ? ` of at least ${min}`
        : ` from ${min} to ${max}`
  const error = `must be a ${whole ? 'whole ' : ''}number${range}`
  return z
    .number({ error })
    .refine((n) => n >= (min ?? -Infinity) && n <= (max ?? Infinity) && (!whole || Number.isInteger(n)), { error })
}

function oneOf<Key extends string>(choices: Record<Key, string>): z.ZodType<Key> {
  const keys = Object.keys(choices) as [Key, ...Key[]]
  return z.enum(keys, { error: `must be one of: ${keys.join(', ')}` })
}

export const option = {
  number(field: FieldText & Bounds & { default: number }): Option<number> {
    return { schema: bounded(field).default(field.default), field: { type: 'number', ...field } }
  },

  /** Left empty it is null, and the analysis works the value out, unless `empty` says otherwise. */
  optionalNumber(field: FieldText & Bounds & { empty?: string }): Option<number | null> {
    return { schema: bounded(field).nullable().default(null), field: { type: 'number', default: null, ...field } }
  },

  /** Whole numbers, typed as "1-10" or "2, 4". They arrive sorted. The list may be empty only if its default is. */
  numbers(field: FieldText & { default: number[]; min: number; max: number }): Option<number[]> {
    const error = `must be numbers from ${field.min} to ${field.max}, such as 1-4 or 2, 5`
    const schema = z
      .array(bounded({ ...field, whole: true }), { error })
      .min(Math.min(1, field.default.length), { error })
      .transform((numbers) => [...new Set(numbers)].sort((a, b) => a - b))
    return { schema: schema.default(field.default), field: { type: 'numbers', ...field } }
  },

  switch(field: FieldText & { default: boolean }): Option<boolean> {
    return {
      schema: z.boolean({ error: 'must be on or off' }).default(field.default),
      field: { type: 'switch', ...field },
    }
  },

  /** With `lines`, it takes several. With `folder` or `file`, it is a path on this computer, which can be browsed for. */
  text(field: FieldText & { default: string; lines?: number; folder?: boolean; file?: boolean }): Option<string> {
    return { schema: z.string({ error: 'must be text' }).default(field.default), field: { type: 'text', ...field } }
  },

  /** `choices` maps each value to its label. */
  choice<Key extends string>(field: FieldText & { choices: Record<Key, string>; default: NoInfer<Key> }): Option<Key> {
    return { schema: oneOf(field.choices).prefault(field.default), field: { type: 'choice', ...field } }
  },

  /** Several of the choices; at least one unless `mayBeEmpty`. */
  choices<Key extends string>({
    mayBeEmpty,
    ...field
  }: FieldText & { choices: Record<Key, string>; default: NoInfer<Key>[]; mayBeEmpty?: boolean }): Option<Key[]> {
    const schema = z
      .array(oneOf(field.choices))
      .min(mayBeEmpty ? 0 : 1, { error: 'needs at least one choice' })
      .transform((chosen) => [...new Set(chosen)])
    return { schema: schema.default(field.default), field: { type: 'choices', ...field } }
  },

  seed(): Option<number> {
    const help = 'The same seed gives the same numbers, on any number of processor cores.'
    return option.number({ label: 'Seed', help, default: 42, min: 0, max: 2 ** 32 - 1, whole: true, advanced: true })
  },

  /** Files that the project keeps with the run. */
  files(field: FieldText): Option<StoredFile[]> {
    const schema = z.array(file).max(limits.files, { error: `may hold at most ${limits.files} files` })
    return { schema: schema.default([]), field: { type: 'files', ...field } }
  },

  reading(field: FieldText): Option<ReadingChoices> {
    return { schema: readingChoices.default({}), field: { type: 'reading', ...field } }
  },
}

export function fieldsOf(options: Record<string, Option<unknown>>): Record<string, Field> {
  return Object.fromEntries(Object.entries(options).map(([key, { field }]) => [key, field]))
}

/** Fills in the defaults, or says which option of `owner` is wrong. */
export function parseOptions(
  owner: string,
  options: Record<string, Option<unknown>>,
  given: Record<string, unknown>,
): Record<string, unknown> {
  const unknown = Object.keys(given).find((key) => !Object.hasOwn(options, key))
  if (unknown !== undefined) {
    throw new InputError(`${owner} has no option “${unknown}”. It has: ${Object.keys(options).join(', ')}.`)
  }
  return Object.fromEntries(
    Object.entries(options).map(([key, { schema, field }]) => {
      const parsed = schema.safeParse(given[key])
      if (!parsed.success) throw new InputError(`“${field.label}” ${parsed.error.issues[0].message}.`)
      return [key, parsed.data]
    }),
  )
}
