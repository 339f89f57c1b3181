import sharp from 'sharp'
import { describe, expect, it } from 'vitest'
import { importPictures } from '../../../src-main/analyses/importing/import-pictures.ts'
import { preparePicture } from '../../../src-main/compute/pictures.ts'
import { run, storeFile } from '../../support/run.ts'

/** Red on the left, and transparent on the right. */
const drawing = (size = 'width="64" height="32"') =>
  Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" ${size}><rect width="50%" height="100%" fill="red"/></svg>`)
const [red, white] = [
  [255, 0, 0],
  [255, 255, 255],
]

async function expectColour(picture: Uint8Array, [x, y]: number[], colour: number[]) {
  const { data, info } = await sharp(picture).raw().toBuffer({ resolveWithObject: true })
  expect(info.channels).toBe(3)
  const at = 3 * (Math.floor(y * info.height) * info.width + Math.floor(x * info.width))
  colour.forEach((level, channel) => expect(Math.abs(data[at + channel] - level)).toBeLessThan(8))
}

describe('preparing a picture', () => {
  it.each(['png', 'tiff', 'webp', 'gif', 'jpeg', 'svg'] as const)('makes %s opaque, on white', async (format) => {
    const source = format === 'jpeg' ? sharp(drawing()).flatten({ background: 'white' }) : sharp(drawing())
    const bytes = format === 'svg' ? drawing() : await source.toFormat(format, { compression: 'lzw' }).toBuffer()
    const { picture, thumbnail, width, height } = await preparePicture(bytes, 'unnamed')
    expect([width, height]).toEqual(format === 'svg' ? [512, 256] : [64, 32])
    for (const one of [picture, thumbnail]) {
      await expectColour(one, [0.2, 0.5], red)
      await expectColour(one, [0.8, 0.5], white)
    }
  })

  it.each([
    [3, [0.8, 0.5], 64],
    [6, [0.5, 0.2], 32],
    [8, [0.5, 0.8], 32],
  ])('applies EXIF orientation %i, once', async (orientation, redAt, width) => {
    const bytes = await sharp(drawing())
      .flatten({ background: 'white' })
      .withMetadata({ orientation })
      .jpeg()
      .toBuffer()
    const upright = await preparePicture(bytes, 'photo.jpg')
    expect(upright.width).toBe(width)
    await expectColour(upright.picture, redAt, red)
    expect((await preparePicture(upright.picture, 'again.png')).picture).toEqual(upright.picture)
  })

  it('refuses a damaged picture and an enormous one', async () => {
    const png = await sharp(drawing()).png().toBuffer()
    await expect(preparePicture(png.subarray(0, -40), 'owl.png')).rejects.toThrow(/“owl.png” is damaged/)
    await expect(preparePicture(drawing('width="20000" height="20000"'), 'a.svg')).rejects.toThrow(/Make it smaller/)
  })
})

describe('importing pictures', () => {
  const stored = (...names: string[]) =>
    names.map((name) => ({ name, hash: storeFile(name.endsWith('.svg') ? drawing() : Buffer.from('notes')) }))

  it('matches whole names, and lists what has no partner', async () => {
    const items = { kind: 'dissimilarities', items: ['car', 'Owl', 'fly'], values: Float64Array.of(1, 2, 3) }
    const files = stored('carrot.svg', 'owl.svg', 'fly.svg', 'notes.txt')
    const { outputs, tables, warnings } = await run(importPictures, { items }, { files })
    expect(outputs.pictures.items).toEqual(['carrot', 'fly', 'Owl'])
    expect(tables.unmatched).toEqual([
      { name: 'car', lacks: 'picture' },
      { name: 'carrot', lacks: 'item' },
    ])
    expect(warnings[0]).toMatch(/notes.txt/)
  })

  it('takes typed names as it takes those of a run', async () => {
    const files = stored('owl.svg', 'fly.svg')
    const items = { kind: 'dissimilarities', items: ['car', 'Owl'], values: Float64Array.of(1) }
    const typed = await run(importPictures, {}, { files, names: 'car \r\n\r\nOwl\r\ncar\n' })
    expect(typed.result).toEqual((await run(importPictures, { items }, { files })).result)
  })

  it('refuses two pictures of one item', async () => {
    await expect(run(importPictures, {}, { files: stored('a/owl.svg', 'b/owl.svg') })).rejects.toThrow(/both pictures/)
  })
})
