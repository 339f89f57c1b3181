import fc from 'fast-check'
import sharp from 'sharp'
import { describe, expect, test } from 'vitest'
import { decodePixels, pictureSize } from '../../../src-main/compute/pixels.ts'
import { InputError } from '../../../src-main/model/errors.ts'
import { distinctBlockSizes, reduceBlocks } from '../../../src-main/science/inspection/blocks.ts'
import { seeded } from '../../../src-main/science/random.ts'
import { mean, median } from '../../../src-main/science/stats/describe.ts'

describe('reduceBlocks', () => {
  test('keeps width and height apart, and counts the padding', () => {
    const picture = { width: 3, height: 2, channels: 1, data: Uint8Array.of(1, 2, 30, 3, 6, 50) }
    expect(reduceBlocks(picture, 2, 'mean', 0)).toMatchObject({ width: 2, height: 1, data: Float64Array.of(3, 20) })
    expect([...reduceBlocks(picture, 2, 'median').data]).toEqual([2.5, 152.5])
  })

  test('gives the spread and the product of a block, with its padding', () => {
    const picture = { width: 3, height: 2, channels: 1, data: Uint8Array.of(51, 255, 255, 51, 255, 255) }
    const reduced = (by: 'std' | 'var' | 'product', padding: number) => [...reduceBlocks(picture, 2, by, padding).data]
    expect(reduced('std', 255)).toEqual([102, 0])
    expect(reduced('var', 0)).toEqual([102 ** 2, 127.5 ** 2])
    expect(reduced('product', 255)).toEqual([expect.closeTo(255 / 25, 9), 255])
    expect(reduced('product', 0)[1]).toBe(0)
  })

  test('agrees with summarising each padded block directly', () => {
    const direct = { min: (v: number[]) => Math.min(...v), max: (v: number[]) => Math.max(...v), mean, median }
    const side = fc.integer({ min: 1, max: 13 })
    const property = fc.property(
      fc.record({ width: side, height: side, size: side, channels: fc.constantFrom(1, 3), seed: fc.nat() }),
      fc.constantFrom('min', 'max', 'mean', 'median'),
      fc.constantFrom(0, 255),
      ({ width, height, size, channels, seed }, aggregator, padding) => {
        const random = seeded(seed)
        const data = new Uint8Array(width * height * channels).map(() => random.below(256))
        const reduced = reduceBlocks({ width, height, channels, data }, size, aggregator, padding)
        const expected = reduced.data.map((_, at) => {
          const pixel = Math.floor(at / channels)
          const block = Array.from({ length: size * size }, (_, i) => {
            const x = (pixel % reduced.width) * size + (i % size)
            const y = Math.floor(pixel / reduced.width) * size + Math.floor(i / size)
            return x < width && y < height ? data[(y * width + x) * channels + (at % channels)] : padding
          })
          return direct[aggregator](block)
        })
        expect(reduced.data).toEqual(expected)
      },
    )
    fc.assert(property, { seed: 1, numRuns: 300 })
  })

  test('lists one block size per reduced size', () => {
    expect(distinctBlockSizes(10, 10)).toEqual([1, 2, 3, 4, 5, 10])
    expect(distinctBlockSizes(7, 10)).toEqual([1, 2, 3, 4, 5, 7, 10])
  })
})

describe('decodePixels', () => {
  const png = (data: number[], width: number, channels: 1 | 2 | 3 | 4) =>
    sharp(Uint8Array.from(data), { raw: { width, height: data.length / width / channels, channels } })
      .png()
      .toBuffer()

  test('gives colour or luma, with transparency as white', async () => {
    const bytes = await png([255, 0, 0, 255, 0, 255, 0, 255, 0, 0, 255, 255, 9, 9, 9, 0], 4, 4)
    expect([...(await decodePixels(bytes, { grey: true })).data]).toEqual([76, 150, 29, 255])
    expect([...(await decodePixels(bytes, { grey: false })).data.slice(6)]).toEqual([0, 0, 255, 255, 255, 255])
    expect(await pictureSize(bytes)).toEqual({ width: 4, height: 1 })
  })

  test('centres a grey picture on white instead of stretching it', async () => {
    const fitted = await decodePixels(await png([10, 10, 10], 3, 1), { grey: true, width: 3, height: 3 })
    expect([...fitted.data]).toEqual([255, 255, 255, 10, 10, 10, 255, 255, 255])
  })

  test('refuses what is not a picture', async () => {
    await expect(decodePixels(Uint8Array.of(1, 2, 3), { grey: true })).rejects.toThrow(InputError)
  })
})
