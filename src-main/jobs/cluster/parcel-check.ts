// Parcels come from another machine, so nothing in one is saved before its shape has been checked.
import { z } from 'zod'
import { decode, decodeArtifact } from '../../model/codec.ts'
import { describeArtifact } from '../../model/describe.ts'
import { InputError } from '../../model/errors.ts'
import { rowsPerPage } from '../../model/runs.ts'
import { unseal, type Parcel } from './parcel.ts'

const bytes = z.instanceof(Uint8Array)
const texts = z.array(z.string())
const numbers = z.array(z.number().nullable())
const allDiffer = (names: string[]): boolean => new Set(names).size === names.length

const titled = z.looseObject({ name: z.string(), title: z.string(), note: z.string().optional() })
const axis = z.looseObject({ label: z.string() })
const chart = titled.extend({
  type: z.literal('chart'),
  x: axis,
  y: axis,
  series: z.array(z.looseObject({ name: z.string(), mark: z.string(), x: numbers, y: numbers })),
})
const figure = z.discriminatedUnion('type', [
  chart,
  titled.extend({ type: z.literal('heatmap'), labels: texts, values: numbers }),
  titled.extend({ type: z.literal('items'), items: texts, x: numbers, y: numbers }),
  titled.extend({
    type: z.literal('gallery'),
    pictures: z.array(z.object({ caption: z.string(), hash: z.string().regex(/^[0-9a-f]{64}$/) })),
  }),
])

const page = z.array(z.array(z.union([z.string(), z.number(), z.boolean(), z.null()])))
const table = z
  .object({
    about: titled.extend({
      columns: z.array(z.looseObject({ key: z.string(), label: z.string() })),
      rowCount: z.int(),
    }),
    pages: texts,
  })
  .refine(({ about: { columns, rowCount }, pages }) => {
    const isWhole = (json: string, at: number): boolean => {
      const rows = page.parse(JSON.parse(json))
      const expected = Math.min(rowsPerPage, rowCount - at * rowsPerPage)
      return rows.length === expected && rows.every((row) => row.length === columns.length)
    }
    return pages.length === Math.ceil(rowCount / rowsPerPage) && pages.every(isWhole)
  })

/** Its kind and description are worked out here, from its content. */
const output = z
  .object({
    output: z.string(),
    name: z.string(),
    about: z.object({ run: z.int(), output: z.string() }).nullable(),
    content: bytes,
  })
  .transform((one) => ({ ...one, ...describeArtifact(decodeArtifact(one.content)) }))

const label = z.object({ bundle: z.string(), run: z.int(), analysis: z.string(), fingerprint: z.string() })
const work = label.extend({ seconds: z.number().nonnegative(), files: z.array(bytes) })

const parcel = z.discriminatedUnion('type', [
  work.extend({
    type: z.literal('result'),
    outputs: z.array(output).refine((all) => allDiffer(all.map((one) => one.output))),
    result: z.object({
      summary: z.string(),
      methods: z.string(),
      warnings: texts,
      figures: z.string().refine((json) => z.array(figure).safeParse(JSON.parse(json)).success),
      tables: z.array(table).refine((all) => allDiffer(all.map(({ about }) => about.name))),
    }),
  }),
  work.extend({
    type: z.literal('checkpoint'),
    fraction: z.number().min(0).max(1),
    curves: z.array(chart),
    parts: z.array(z.tuple([z.string(), bytes.refine((content) => decode(content) !== undefined)])),
  }),
  label.extend({ type: z.literal('failure'), message: z.string().transform((text) => text.slice(0, 2_000)) }),
])

export function checkedParcel(file: Uint8Array): Parcel {
  try {
    return parcel.parse(unseal(file)) as Parcel
  } catch (error) {
    if (error instanceof InputError) throw error
    throw new InputError('It does not hold what a task of Likeness writes. Run that task again.')
  }
}
