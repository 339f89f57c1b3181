// A language on a map: each item's cell in the colour of its word, and beside it the words.
import type { LanguageMap, MapFrame, WordColour } from '../language-api.ts'
import type { Drawing } from '../results.ts'
import { counted } from '../words.ts'
import { LabelRoom } from './map-labels.ts'
import { shortLabel } from './numbers.ts'
import { corners, textWidth, type Box, type Point, type Shape } from './scene.ts'
import { trianglePanels, type Apex } from './triangle-panels.ts'
import { cellsOf, fitted, regionsOf, type Cell } from './word-cells.ts'

export interface MapLook {
  joinCells: boolean
  labelCells: boolean
  stretch: boolean
  panels: boolean
  prototypes: boolean
  apex: Apex
  /** The other words fade. */
  chosen?: string | null
}

export interface Mapped {
  map: LanguageMap
  frame: MapFrame
  /** Which of the frame's palettes. */
  candidate: number
}

type Drawn = Pick<Drawing, 'width' | 'height' | 'shapes'>

const SIDE = 460
const TOP = 30
const LEFT = 8
const MOST_PANELS = 100
const LEGEND_ROWS = 22
const MOST_LABELS = 150
const MOST_SPOTS = 8

const MOST_ACROSS = 6
/** Smaller maps have no room for words. */
const LEAST_LABELLED = 200

const within =
  (box: Box) =>
  ([x, y]: Point): Point => [Math.round(100 * (x + box.x)) / 100, Math.round(100 * (y + box.y)) / 100]

const paletteIn = ({ palettes }: MapFrame, candidate: number): Map<string, WordColour> =>
  new Map(palettes[candidate].map((colour) => [colour.word, colour]))

/** White or black, whichever stands out more. */
function inkOn(colour: string): string {
  const [r, g, b] = [1, 3, 5].map((at) => (parseInt(colour.slice(at, at + 2), 16) / 255) ** 2.2)
  return 0.2126 * r + 0.7152 * g + 0.0722 * b > 0.18 ? '#000000' : '#ffffff'
}

function nearestTo([x, y]: Point, cells: Cell[]): number {
  const away = cells.map(({ point }) => (point[0] - x) ** 2 + (point[1] - y) ** 2)
  return away.indexOf(away.reduce((a, b) => Math.min(a, b)))
}

/** Each group of cells gets one label, by an item near its middle. Larger groups have the first claim to room. */
function labelShapes(groups: number[][], cells: Cell[], colours: WordColour[], area: Box): Shape[] {
  const room = new LabelRoom(area)
  const [large, small] = area.width < SIDE ? [11, 9] : [14, 11]
  return groups
    .toSorted((a, b) => b.length - a.length)
    .slice(0, MOST_LABELS)
    .flatMap((items): Shape[] => {
      const [mx, my] = [0, 1].map((k) => items.reduce((total, item) => total + cells[item].point[k], 0) / items.length)
      const away = (item: number): number => Math.hypot(cells[item].point[0] - mx, cells[item].point[1] - my)
      const [item] = items
      const [text, size] = [shortLabel(colours[item].word, 20), items.length > 2 ? large : small]
      // A label that lay over another word's cell would seem to name that one.
      const isOwn = (spot: Point): boolean => colours[nearestTo(spot, cells)].word === colours[item].word
      const half = textWidth(text, size) / 2
      const spots = items
        .toSorted((a, b) => away(a) - away(b))
        .slice(0, MOST_SPOTS)
        .flatMap((one) =>
          [1, -1].map((side): Point => [cells[one].point[0], cells[one].point[1] + side * (size / 2 + 4)]),
        )
        .map(([x, y]): Point => [Math.min(area.width - half - 2, Math.max(half + 2, x)), y])
        .filter(isOwn)
      const roomy = spots.filter(([x, y]) => isOwn([x - half, y]) && isOwn([x + half, y]))
      const box = [...roomy, ...spots].reduce<Box | null>(
        (found, [x, y]) => found ?? room.place(text, size, ...within(area)([x, y - size / 2 - 1]), 0, ['below']),
        null,
      )
      if (!box) return []
      const [x, y] = [box.x + box.width / 2, box.y + box.height / 2]
      return [
        { type: 'text', text, x, y, size, align: 'middle', colour: inkOn(colours[item].cell), bold: items.length > 2 },
      ]
    })
}

function cellShapes({ map, frame, candidate }: Mapped, look: MapLook, area: Box): Shape[] {
  const { joinCells, labelCells, chosen, stretch } = look
  const cells = cellsOf(fitted(map.points, area.width, stretch), area.width)
  const onPage = within(area)
  const palette = paletteIn(frame, candidate)
  const colours = frame.words.map((word) => palette.get(word)!)
  const words = colours.map(({ word }) => word)
  const shown = colours.map((one) =>
    typeof chosen === 'string' && one.word !== chosen ? { ...one, cell: '#e4e6eb', point: '#b9bfcc' } : one,
  )
  const fine = area.width ** 2 / cells.length < 1_000
  // An outline in the cell's own colour closes the hairline between joined cells.
  const areas = cells.map(({ outline }, item): Shape => {
    const fill = shown[item].cell
    return { type: 'path', points: outline.map(onPage), closed: true, fill, stroke: fill, width: 0.7 }
  })
  const borders = cells.flatMap(({ outline, beyond }, item) =>
    beyond.flatMap((other, corner): Shape[] => {
      if (other < item || (joinCells && words[other] === words[item])) return []
      const points = [outline[corner], outline[(corner + 1) % outline.length]].map(onPage)
      return [{ type: 'path', points, stroke: '#ffffff', width: fine ? 0.5 : 1.6 }]
    }),
  )
  const dots = cells.map(({ point }, item): Shape => {
    const [x, y] = onPage(point)
    return { type: 'dot', x, y, radius: fine ? 1.2 : 3, fill: shown[item].point }
  })
  const groups = joinCells ? regionsOf(cells, words) : cells.map((_, item) => [item])
  // A small map has room only for the words of regions.
  const labelled = groups.filter(({ length }) => labelCells && (area.width === SIDE || length > 1))
  return [...areas, ...borders, ...dots, ...labelShapes(labelled, cells, shown, area)]
}

/** The commonest words, with the number of their items. */
function legendShapes(used: { colour: WordColour; items: number[] }[], x: number): Shape[] {
  const line = (text: string, row: number): Shape => ({
    ...{ type: 'text', text, x: x + 20, y: TOP + 7 + row * 20 },
    ...{ size: 12, align: 'start', colour: 'text' },
  })
  const listed = used.toSorted((a, b) => b.items.length - a.items.length).slice(0, LEGEND_ROWS)
  return [
    ...listed.flatMap(({ colour, items }, row): Shape[] => [
      {
        type: 'path',
        points: corners({ x, y: TOP + row * 20, width: 14, height: 14 }),
        closed: true,
        fill: colour.cell,
      },
      line(`${shortLabel(colour.word || '(empty)', 26)} (${items.length})`, row),
    ]),
    ...(used.length > listed.length ? [line(`and ${counted(used.length - listed.length, 'other')}`, LEGEND_ROWS)] : []),
  ]
}

export function wordMap(map: LanguageMap, frame: MapFrame, candidate: number, look: MapLook): Drawn {
  const { triangles, seeds } = map
  const palette = paletteIn(frame, candidate)
  const used = [...Map.groupBy(frame.words.keys(), (item) => frame.words[item])]
    .sort(([a], [b]) => a.localeCompare(b, 'en'))
    .map(([word, items]) => ({ colour: palette.get(word)!, items }))
  const x = LEFT + SIDE + 16
  const panelled = triangles && look.panels && used.length <= MOST_PANELS
  const panels = used.map(({ colour, items }) => ({
    ...colour,
    triangles: triangles ? items.map((item) => triangles[item]) : [],
    faded: typeof look.chosen === 'string' && look.chosen !== colour.word,
  }))
  const title = shortLabel(frame.title, 60)
  const about = `${counted(used.length, 'word')}; colour seed ${seeds[candidate]}`
  const width = x + (panelled ? SIDE : Math.max(250, textWidth(about, 12))) + LEFT
  return {
    width,
    height: TOP + SIDE + 8,
    shapes: [
      { type: 'text', text: title, x: LEFT, y: 14, size: 14, bold: true, align: 'start', colour: 'text' },
      { type: 'text', text: about, x: width - LEFT, y: 14, size: 12, align: 'end', colour: 'muted' },
      ...cellShapes({ map, frame, candidate }, look, { x: LEFT, y: TOP, width: SIDE, height: SIDE }),
      ...(panelled
        ? trianglePanels(panels, { x, y: TOP, width: SIDE, height: SIDE }, look.prototypes ? look.apex : null)
        : legendShapes(used, x)),
    ],
  }
}

/** Small maps in rows, each under its title. */
export function wordMaps(maps: readonly Mapped[], look: MapLook): Drawn {
  const across = maps.length > 12 ? MOST_ACROSS : Math.min(4, maps.length)
  const step = Math.min(320, Math.floor((2 * SIDE) / across))
  const [side, heading] = [step - 12, 36]
  const small = { ...look, labelCells: look.labelCells && side >= LEAST_LABELLED }
  const shapes = maps.flatMap((one, at): Shape[] => {
    const [x, y] = [LEFT + (at % across) * step, Math.floor(at / across) * (step + heading) + heading]
    const { title, words } = one.frame
    const line = { type: 'text', x, size: 11, align: 'start' } as const
    return [
      { ...line, y: y - 24, text: shortLabel(title, Math.floor(side / 6)), bold: true, colour: 'text' },
      { ...line, y: y - 10, text: counted(new Set(words).size, 'word'), colour: 'muted' },
      ...cellShapes(one, small, { x, y, width: side, height: side }),
    ]
  })
  return { width: LEFT + across * step, height: Math.ceil(maps.length / across) * (step + heading), shapes }
}
