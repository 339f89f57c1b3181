// Simulated drawings: boxes whose point is their width and height, and folders of simple shapes by class.
import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { seeded } from '../../../src-main/science/random.ts'
import { storeFile } from '../../support/run.ts'

const svg = (shape: string) => `<svg xmlns="http://www.w3.org/2000/svg" width="64" height="64">${shape}</svg>`
export const box = (width: number, height: number) =>
  svg(`<rect x="${32 - width / 2}" y="${32 - height / 2}" width="${width}" height="${height}"/>`)

export function simulatedBoxes(count: number) {
  const random = seeded(7)
  const sizes = Array.from({ length: count }, () => [10 + random.below(44), 10 + random.below(44)])
  const items = sizes.map((_, at) => `box ${at + 1}`)
  const drawings = sizes.map(([width, height]) => box(width, height))
  const pictures = drawings.map((drawing) => storeFile(Buffer.from(drawing)))
  return {
    images: { kind: 'pictures', items, pictures, thumbnails: pictures },
    space: { kind: 'space', items, dims: 2, coordinates: Float64Array.from(sizes.flat()) },
    files: {
      ...Object.fromEntries(items.map((item, at) => [`boxes/${item}.svg`, drawings[at]])),
      'space.csv': items.map((item, at) => [item, ...sizes[at]].join()).join('\n'),
    },
  }
}

const shapes: Record<string, (size: number) => string> = {
  ring: (size) => svg(`<circle cx="32" cy="32" r="${size}" fill="none" stroke="#000" stroke-width="3"/>`),
  bar: (size) => box(2 * size, 6),
  block: (size) => box(2 * size, 2 * size),
}

/** `classes` maps each subfolder to its shape. */
export function shapeFiles(folder: string, classes: Record<string, string>, each: number) {
  return Object.fromEntries(
    Object.entries(classes).flatMap(([name, shape]) =>
      Array.from({ length: each }, (_, at) => [`${folder}/${name}/${at}.svg`, shapes[shape](16 + at)]),
    ),
  )
}

export function writeAll(folder: string, files: Record<string, string | Uint8Array>) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true })
    writeFileSync(join(folder, name), content)
  }
  return folder
}

export const tiny = {
  ...{ imageSize: 16, initialStride: 2, width: 0.05, bottleneckSize: 8, batchSize: 8 },
  ...{ epochs: 2, copies: 2, testCopies: 1, foldCount: 3, shuffled: false },
}

export const asFlags = (options: Record<string, unknown>) =>
  Object.entries(options).flatMap(([key, value]) => {
    const flag = key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)
    return typeof value === 'boolean' ? [`--${value ? '' : 'no-'}${flag}`] : [`--${flag}`, String(value)]
  })
