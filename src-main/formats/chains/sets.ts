// A set file has one trial per line: the word, three corners as x,y, and then, if known, the time, the corners of the
// matcher's choice, the trial's position and a note. Chains of pictures have an item's name in place of three corners.
import { triangleName, wasUnderstood, type Naming, type Stimulus } from '../../model/languages.ts'
import { faultAt, linesOf, type Line } from './lines.ts'

const corner = /^-?\d+(\.\d+)? ?, ?-?\d+(\.\d+)?$/
const clockTime = /^\d{1,2}:\d\d(:\d\d)?( ?[AP]M)?$/i
const replacement = /^\[Replaced with ['‘](.+?)['’]\] ?(.*)$/
/** Marks an item's name, which could otherwise pass for a time or a position. */
const itemMark = 'item:'

const isStimulus = (cell = ''): boolean => corner.test(cell) || cell.startsWith(itemMark)

/** Takes a stimulus off the front of `cells`. */
function takeStimulus(cells: string[], file: string, line: Line): Stimulus {
  if (cells[0]?.startsWith(itemMark)) return { item: cells.shift()!.slice(itemMark.length) }
  const corners = cells.splice(0, 3)
  if (corners.length < 3 || !corners.every((cell) => corner.test(cell)))
    throw faultAt(file, line, 'should have a word and then three corners such as 158,16, with tabs between them.')
  const triangle = corners.flatMap((cell) => cell.split(',').map(Number))
  return { item: triangleName(triangle), triangle }
}

/** A list of words without stimuli, such as the stray G/11s, is not a set. */
export function isWordList(text: string): boolean {
  return linesOf(text).every(({ cells }) => cells.length === 1 && !/\d,\d/.test(cells[0]))
}

export function readSet(text: string, file: string, set: 'dynamic' | 'static'): Naming[] {
  return linesOf(text).map((line, row) => {
    const [word, ...cells] = line.cells
    if (!word) throw faultAt(file, line, 'has no word.')
    const naming: Naming = { word, ...takeStimulus(cells, file, line) }
    if (set === 'static' && naming.triangle) naming.item = String(row)
    if (cells[0] === '') cells.shift()
    else if (clockTime.test(cells[0] ?? '')) naming.time = cells.shift()
    if (isStimulus(cells[0])) {
      naming.choice = takeStimulus(cells, file, line)
      if (wasUnderstood(naming)) naming.choice.item = naming.item
    }
    // Taken for a note, a damaged choice would drop the trial from the count of successes.
    if (cells.some((cell) => corner.test(cell)))
      throw faultAt(
        file,
        line,
        'should have a time such as 11:24:54, and then the three corners of the matcher’s choice.',
      )
    if (/^\d+(\.0+)?$/.test(cells[0] ?? '')) naming.position = Number(cells.shift())
    else if (set === 'dynamic' && naming.time) naming.position = row + 1
    const remark = cells.join(' ').trim()
    const [, taught, note = remark] = replacement.exec(remark) ?? []
    return { ...naming, ...(taught && { taught }), ...(note && { note }) }
  })
}

/** Tabs and line breaks would shift the columns. */
export const oneCell = (text: string): string => text.replace(/[\t\r\n]+/g, ' ')

function stimulusCells({ item, triangle }: Stimulus): string[] {
  return triangle ? triangleName(triangle).split(';') : [itemMark + item]
}

export function writeSet(namings: readonly Naming[], set: 'dynamic' | 'static'): string {
  const lines = namings.map((naming) => {
    const { word, time, choice, position, taught, note } = naming
    const remark = [taught && `[Replaced with '${taught}']`, note].filter(Boolean).join(' ')
    const cells = [
      word,
      ...stimulusCells(naming),
      /\d\d?:\d\d:\d\d/.exec(time ?? '')?.[0] ?? '',
      ...(choice ? stimulusCells(choice) : []),
      ...(set === 'static' && position !== undefined ? [String(position)] : []),
      remark,
    ]
    return cells.map(oneCell).join('\t').trimEnd()
  })
  return lines.join('\n')
}
