import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { readFolds } from '../../../src-main/analyses/mapping/given-folds.ts'
import { Feed } from '../../../src-main/analyses/training/feed.ts'
import { byClass, listFolder, withGivenFolds } from '../../../src-main/analyses/training/folders.ts'
import { settingsOf } from '../../../src-main/analyses/training/options.ts'
import { folderSources, ratedSource } from '../../../src-main/analyses/training/sources.ts'
import { train } from '../../../src-main/analyses/training/train.ts'
import { blankCanvas } from '../../../src-main/compute/augmentation/canvas.ts'
import { triangleAsSvg } from '../../../src-main/model/triangles.ts'
import { seeded } from '../../../src-main/science/random.ts'
import { median } from '../../../src-main/science/stats/describe.ts'
import { compositionOf, epochBatches, perSource } from '../../../src-main/science/training/batches.ts'
import { sourceKeys, stepsPerEpoch } from '../../../src-main/science/training/batches.ts'
import { mergeClasses } from '../../../src-main/science/training/classes.ts'
import { dealFolds, picturesFor } from '../../../src-main/science/training/folds.ts'
import { bestEpoch, shouldStop } from '../../../src-main/science/training/stopping.ts'
import { classifiedAmong, emptyTally, scoresOf } from '../../../src-main/science/training/tally.ts'
import { emptyTrace, extendTrace } from '../../../src-main/science/training/trace.ts'
import { scratchFolder } from '../../support/project.ts'
import { shapeFiles, writeAll } from './simulated.ts'

const tasks = (letters: string) => ({
  classification: letters.includes('c'),
  mapping: letters.includes('m'),
  reconstruction: letters.includes('r'),
})

describe('batches', () => {
  test.each([
    ['c', [0, 0, 63, 65]],
    ['cm', [25, 0, 51, 52]],
    ['m', [128, 0, 0, 0]],
    ['r', [21, 24, 41, 42]],
    ['cmr', [21, 24, 41, 42]],
  ])('for tasks %s are composed as in the Shapes study', (letters, rows) => {
    expect(Object.values(compositionOf(tasks(letters), sourceKeys, 128))).toEqual(rows)
    expect(Object.values(compositionOf(tasks(letters), sourceKeys, 256))).toEqual(rows.map((count) => 2 * count))
  })

  test('keep the proportions among fewer sources, and starve none', () => {
    expect(Object.values(compositionOf(tasks('cm'), ['rated', 'berlin'], 76))).toEqual([25, 0, 51, 0])
    expect(Object.values(compositionOf(tasks('r'), sourceKeys, 4))).toEqual([1, 1, 1, 1])
  })

  test('use no copy twice, in an epoch or across epochs, and end with the first source', () => {
    const pools = perSource((source) => ({ pictures: [3, 5, 8, 9], copies: source === 'rated' ? 3 : 50 }))
    const composition = { rated: 2, additional: 0, berlin: 5, sketchy: 0 }
    expect(stepsPerEpoch(pools, composition)).toBe(6)
    const rows = [0, 1].flatMap((epoch) =>
      [0, 1, 2, 3, 4, 5].flatMap(epochBatches(pools, composition, epoch, seeded(epoch))),
    )
    expect(new Set(rows.map((row) => JSON.stringify(row))).size).toBe(2 * 6 * 7)
    expect(rows.filter(({ source, picture }) => source === 'rated' && picture === 8)).toHaveLength(6)
  })
})

test('fold f is tested, the one before it validates, and the others train', () => {
  const folds = dealFolds(
    [
      [0, 1, 2, 3, 4],
      [9, 8, 7, 6, 5],
    ],
    5,
  )
  expect(picturesFor('test', folds, 0, 5)).toEqual([0, 9])
  expect(picturesFor('validation', folds, 0, 5)).toEqual([4, 5])
  expect(picturesFor('training', folds, 0, 5)).toEqual([1, 2, 3, 6, 7, 8])
})

test('training stops after as many epochs without a better loss as the patience allows', () => {
  expect(bestEpoch([3, 1, 2, 1])).toBe(1)
  expect([shouldStop([3, 1, 2], 9, 2), shouldStop([3, 1, 2, 1], 9, 2), shouldStop([3, 2], 2, 9)]).toEqual([
    false,
    true,
    true,
  ])
})

test('a set’s accuracy ignores the other set’s classes, and no set counts twice in the loss', () => {
  expect(classifiedAmong([1000, 1001, 2000], [0, 1], 1)).toEqual({
    loss: expect.closeTo(Math.log(1 + 1 / Math.E), 9),
    correct: true,
  })
  const tally = { ...emptyTally(), decay: 0.5 }
  Object.assign(tally.sums.berlin, { rows: 10, classification: 20, ownLoss: 10, ownCorrect: 4 })
  Object.assign(tally.sums.sketchy, { rows: 100, classification: 100, ownLoss: 50, ownCorrect: 90 })
  const weights = { classification: 2, mapping: 0, reconstruction: 0 }
  expect(scoresOf(tally, weights, { rated: 0, additional: 0, berlin: 1, sketchy: 3 })).toEqual({
    ...{ classification_loss: 1.25, task_loss: 2.5, loss: 3 },
    ...{ berlin_loss: 1, berlin_weighted_acc: 0.4, sketchy_loss: 0.5, sketchy_weighted_acc: expect.closeTo(0.9, 9) },
  })
})

test('a trace stays short, and each point is the mean of its steps', () => {
  const trace = emptyTrace()
  for (let step = 0; step < 1000; step++) extendTrace(trace, step)
  expect(trace.points).toEqual(Array.from({ length: 250 }, (_, at) => 4 * at + 1.5))
})

test('classes are shared across spellings', () => {
  const berlin = ['alarm clock', 'bear (animal)', 'crane (bird)', 'crane (machine)']
  expect(mergeClasses([berlin, ['Alarm_clock', 'bear', 'crane_(machine)', 'crane_(bird)', 'zebra']]).positions).toEqual(
    [
      [0, 1, 2, 3],
      [0, 1, 3, 2, 4],
    ],
  )
})

describe('folders', () => {
  test('are read through wrappers, litter, loops and second formats', () => {
    const folder = writeAll(scratchFolder(), {
      ...shapeFiles('svg', { 'alarm clock': 'ring', bär: 'bar' }, 2),
      ...{
        'svg/filelist.txt': '',
        'svg/bär/._0.svg': '',
        '__MACOSX/bär/9.svg': '',
        'cover.PNG': '',
        'zpng/bär/0.png': '',
      },
    })
    symlinkSync(folder, join(folder, 'svg/again'), 'junction')
    const warnings: string[] = []
    const found = byClass(listFolder(` "${folder}" `, 'Set'), 'Set', { warn: (message) => warnings.push(message) })
    expect(found.files).toEqual(['svg/alarm clock/0.svg', 'svg/alarm clock/1.svg', 'svg/bär/0.svg', 'svg/bär/1.svg'])
    expect(found.classOf).toEqual(['alarm clock', 'alarm clock', 'bär', 'bär'])
    expect(warnings.join()).toMatch(/lack of a class: 1 picture.*count as one class/)
  })

  test('that cannot serve are refused with a remedy', () => {
    const folder = writeAll(scratchFolder(), { 'flat/a.png': '', 'empty/notes.txt': '', 'set.zip': '' })
    const list = (name: string) => () => byClass(listFolder(join(folder, name), 'Set'), 'Set', { warn() {} })
    expect(list('absent')).toThrow(/There is no folder .* Check “Set”/)
    expect(list('set.zip')).toThrow(/unpack any archive/)
    expect(list('empty')).toThrow(/holds no JPEG/)
    expect(list('flat')).toThrow(/one subfolder per class/)
  })
})

const settings = (options: Record<string, unknown>) => settingsOf(train.parseOptions(options) as any)
const reading = (text: string) => ({ readFile: async () => Buffer.from(text), warn() {} }) as any

describe('the study’s folds files, with paths,', () => {
  test('put a folder’s pictures into folds, and leave out those that they do not list', async () => {
    const listed = ['ring/0.png;2', 'ring/1.png;0', 'ring/2.png;1', 'bar/0.png;1,0', 'bar/1.png;2']
    const folder = writeAll(scratchFolder(), {
      ...shapeFiles('.', { ring: 'ring', bar: 'bar' }, 3),
      'folds.csv': ['Path;Fold', ...listed.map((row) => `data\\Berlin\\${row}`)].join('\r\n'),
    })
    const warnings: string[] = []
    const context: any = { warn: (message: string) => warnings.push(message) }
    const { berlin } = (await folderSources(settings({ berlin: folder, classificationWeight: 1 }), 3, context)).sources
    expect(berlin).toMatchObject({
      pictures: ['bar/0.svg', 'bar/1.svg', 'ring/0.svg', 'ring/1.svg', 'ring/2.svg'],
      folds: [1, 2, 2, 0, 1],
    })
    expect(warnings.join()).toMatch(/does not list them: 1 picture/)
    await expect(withGivenFolds(listFolder(folder, 'Set'), 5, context)).rejects.toThrow(
      /into 3 folds, and this run has 5/,
    )
    writeAll(folder, { 'folds.csv': 'path,fold,class\nring/0.png,,ring\nring/1.png,1,ring\n' })
    await expect(withGivenFolds(listFolder(folder, 'Set'), 3, context)).rejects.toThrow(/no fold in row 2, column 2/)
  })

  test('may mix numbers and names in a table of items, with a warning', async () => {
    const text = 'item,category,fold\na,x,1\nb,y,1\nc,x,2\nd,y,2\ne,x,rest\nf,y,rest\n'
    const said: string[] = []
    const context = { ...reading(text), warn: (message: string) => void said.push(message) }
    expect(await readFolds([{ name: 'folds.csv', hash: '' }], [...'abcdef'], context)).toEqual([
      [0, 1],
      [2, 3],
      [4, 5],
    ])
    expect(said.join()).toMatch(/numbers, except for “e”/)
  })

  test('serve for the rated pictures too', async () => {
    const text = ['path,fold,id', ...[...'abcdef'].map((name, at) => `images/${name}.jpg,${at % 2},C0${at}`)].join('\n')
    const folds = await readFolds([{ name: 'Shapes.csv', hash: '' }], [...'fedcba'], reading(text))
    expect(folds).toEqual([
      [1, 3, 5],
      [0, 2, 4],
    ])
    const mistyped = reading(text.replace('b.jpg,1', 'b.jpg,l'))
    await expect(readFolds([{ name: 'Shapes.csv', hash: '' }], [...'fedcba'], mistyped)).rejects.toThrow(
      /numbers, except for “b”/,
    )
  })
})

test('a large folder is streamed: pictures are read when a batch needs them, and few are kept', async () => {
  const loaded: number[] = []
  const original = { canvas: blankCanvas(256), side: 256, augmentation: { pipeline: 'none' }, stream: 0 }
  const berlin = { load: async (picture: number) => (loaded.push(picture), original) }
  const feed = new Feed(
    { berlin } as any,
    settings({ imageSize: 256, greyLevels: 'plain' }),
    perSource(() => []),
  )
  const pictures = [...Array(80).keys()]
  for (const picture of [...pictures, 79, 0]) await feed.batch([{ source: 'berlin', picture, copy: 0 }], null)
  expect(loaded).toEqual([...pictures, 0])
})

test('the small preset darkens thin lines, which would be as faint as its noise', async () => {
  const pictures = { name: 'Triangles', items: [...'abcdefghij'], pictures: ['00'] }
  const typicalInk = async (greyLevels: string) => {
    const chosen = settings({ greyLevels, noiseSigma: 0 })
    const rated = await ratedSource(pictures, undefined, chosen, reading(triangleAsSvg([90, 90, 420, 150, 200, 410])))
    const feed = new Feed(
      { rated },
      chosen,
      perSource(() => []),
    )
    const contrasts = []
    for (let copy = 0; copy < 20; copy++) {
      const levels = (await feed.batch([{ source: 'rated', picture: 0, copy }], null)).levels.sort()
      contrasts.push(levels[levels.length / 2] - levels[50])
    }
    return median(contrasts)
  }
  expect(await typicalInk('plain')).toBeLessThan(0.1)
  expect(await typicalInk('standardised')).toBeGreaterThan(0.2)
})

test('a small autoencoder has no weight decay unless it is asked for', () => {
  const redraws = { reconstructionWeight: 1 }
  const cases = [redraws, { ...redraws, weightDecayEncoder: 0.1 }, { ...redraws, preset: 'study' }, {}]
  expect(cases.map((options) => settings(options).weightDecayEncoder)).toEqual([0, 0.1, 0.0005, 0.0005])
})
