// Square and triangular matrices, alone or stacked one per participant.
import { InputError } from '../../model/errors.ts'
import { plainName } from '../../model/names.ts'
import { counted, named } from '../../model/words.ts'
import { pearson } from '../../science/stats/correlation.ts'
import { extent } from '../../science/stats/describe.ts'
import { range, shareOf, type Frame } from '../grid.ts'
import { isNumber } from '../numbers.ts'
import type { Clue, Ratings } from '../ratings.ts'
import type { Sheet } from '../sheet.ts'
import { directionOfName } from '../vocabulary.ts'
import { fit, ratingsLayout } from './layout.ts'
import { outlineOf, readSquare, type Square } from './matrix-cells.ts'
import { blocksOf, columnLabelsOf, guessFrame, isWord, leftOf, matrixPart, type Block } from './matrix-shape.ts'

/** Whether the top left corner has a matrix's marks: a special diagonal, or halves that mirror each other. */
function looksLikeMatrix(corner: number[][]): boolean {
  const size = Math.min(corner.length, corner[0].length)
  const pairs = range(0, size).flatMap((i) => range(0, i).map((j) => [corner[i][j], corner[j][i]]))
  const both = pairs.filter((pair) => !pair.some(Number.isNaN))
  if (both.length >= 3 && shareOf(both, ([a, b]) => a === b) > (both.length < 10 ? 0.6 : 0.8)) return true
  if (
    both.length >= 15 &&
    pearson(
      both.map(([a]) => a),
      both.map(([, b]) => b),
    ) > 0.7
  )
    return true
  const rows = corner.slice(0, size)
  const [low, high] = extent(corner.flat())
  return [0, low, high, NaN].some((special) => {
    const is = (value: number): boolean => Object.is(value, special)
    if (size >= 3 && rows.every((row, i) => is(row[i]))) return true
    // A lost row or column shifts the diagonal.
    const rare = corner.flat().filter(is).length <= 1.5 * corner.length
    return (
      size >= 3 &&
      rare &&
      shareOf(rows, (row, i) => row.slice(Math.max(0, i - 2), i + 3).some(is)) >= (size < 6 ? 1 : 0.8)
    )
  })
}

function matrixFit(sheet: Sheet): number {
  const frame = guessFrame(sheet)
  const left = leftOf(frame)
  const [block] = blocksOf(sheet, frame, 1)
  if (!block || sheet.columns - left < 2 || block.rows.length < 2) return fit.none
  const head = block.rows.slice(0, 24)
  const cells = head.map((row) =>
    range(left, Math.min(sheet.columns, left + 26)).map((column) => sheet.text(row, column)),
  )
  const filled = cells.flat().filter((text) => isNumber(text) || isWord(text))
  if (shareOf(filled, isNumber) < 0.55) return fit.none
  const wordColumn = range(0, cells[0].length).some(
    (column) => head.length > 2 && shareOf(cells, (row) => isWord(row[column])) > 0.7,
  )
  if (wordColumn) return fit.none
  const across =
    block.rows.length <= 2 * sheet.columns + 10 || frame.rowLabels ? columnLabelsOf(sheet, frame, block) : null
  if (across && frame.rowLabels) {
    const names = new Set(across.map(plainName))
    const found = block.rows.slice(0, 6000).filter((row) => names.has(plainName(sheet.text(row, left - 1)))).length
    if (found >= Math.max(2, Math.min(across.length, block.rows.length) / 2)) return fit.unmistakable
  }
  const width = sheet.columns - left
  const nearlySquare = Math.abs(block.rows.length - width) <= Math.max(1, width / 10)
  if (nearlySquare && outlineOf(sheet, left, block.rows) !== 'square') return fit.clear
  // A few columns of a long list can look like a small matrix by chance.
  const long = !frame.rowLabels && width < 6 && sheet.rows > 2 * width
  const corner = cells.map((row) => row.map((text) => sheet.parse(text)))
  if (looksLikeMatrix(corner))
    return long ? (corner.every((row, i) => Object.is(row[i], corner[0][0])) ? fit.clear : fit.lastResort) : fit.clear
  const single = block.rows.at(-1) === sheet.rows - 1
  return single && nearlySquare && !(frame.rowLabels && frame.columnLabels) ? fit.plausible : fit.lastResort
}

/** Without names, only a second matrix's own marks tell it from surplus rows of the first. */
function looksStacked(sheet: Sheet, frame: Frame, { rows }: Block): boolean {
  const left = leftOf(frame)
  const columns = range(left, Math.min(sheet.columns, left + 26))
  const corner = rows.slice(0, 24).map((row) => columns.map((column) => sheet.number(row, column)))
  return matrixFit(sheet) >= fit.clear && (outlineOf(sheet, left, rows) !== 'square' || looksLikeMatrix(corner))
}

function askFrame(sheet: Sheet): Frame {
  const guess = guessFrame(sheet)
  const places = { both: 'First row and first column', rows: 'First column', columns: 'First row', none: 'None' }
  const guessed = guess.rowLabels ? (guess.columnLabels ? 'both' : 'rows') : guess.columnLabels ? 'columns' : 'none'
  const labels = sheet.reading.ask('itemNames', 'Names in this table', places, guessed)
  const choices = { yes: 'Yes', no: 'No' }
  const rater = sheet.reading.ask(
    'raterColumn',
    'A column of participants comes first',
    choices,
    guess.raterColumn ? 'yes' : 'no',
    true,
  )
  return {
    raterColumn: rater === 'yes',
    rowLabels: ['both', 'rows'].includes(labels),
    columnLabels: ['both', 'columns'].includes(labels),
  }
}

function diagonalClue({ items, values }: Square): Clue | null {
  const n = items.length
  const diagonal = range(0, n).map((i) => values[i * n + i])
  if (diagonal.every(Number.isNaN)) return { diagonal: 'empty' }
  if (diagonal.every((value) => !(Math.abs(value) > 1e-6))) return { diagonal: 'zero' }
  const rows = range(0, n).map((i) => extent(values.subarray(i * n, i * n + n)))
  if (shareOf(rows, ([low, high], i) => diagonal[i] === high && high > low) > 0.85) {
    return {
      direction: 'similarity',
      certain: true,
      because: 'The diagonal, where each item meets itself, holds the highest values.',
    }
  }
  // On a scale that starts at 1, the diagonal of dissimilarities is 1. Correlations have it too, but as their highest.
  return rows.every(([low], i) => diagonal[i] === low) ? { diagonal: 'zero' } : null
}

/** The two cells of a pair differ by more than rounding in the last digits. */
const differ = (a: number, b: number): boolean => Math.abs(a - b) > 1e-9 * (Math.abs(a) + Math.abs(b))

function addSquare(sheet: Sheet, { items, values }: Square, rater: number, ratings: Ratings): void {
  const n = items.length
  const eachPair = (visit: (upper: number, lower: number, a: number, b: number) => void): void => {
    for (let a = 0; a < n; a++) for (let b = a + 1; b < n; b++) visit(values[a * n + b], values[b * n + a], a, b)
  }
  const seen = { upper: 0, lower: 0, both: 0, either: 0, differing: 0, example: '' }
  eachPair((upper, lower, a, b) => {
    if (upper) seen.upper++
    if (lower) seen.lower++
    if (!Number.isNaN(upper + lower)) seen.both++
    if (!Number.isNaN(upper) || !Number.isNaN(lower)) seen.either++
    if (differ(upper, lower) && seen.differing++ === 0) {
      seen.example = `row “${items[a]}”, column “${items[b]}” has ${upper}, and the reverse has ${lower}`
    }
  })
  let use: 'either' | 'average' | 'upper' | 'lower' = 'either'
  if (seen.differing > 0 && (seen.upper === 0 || seen.lower === 0)) {
    use = seen.upper > 0 ? 'upper' : 'lower'
    sheet.reading.warn(`One half of the matrix holds only zeros, so the ${use} triangle alone was read.`)
  } else if (seen.differing > 0) {
    const choices = { average: 'Average the two', upper: 'Use the upper triangle', lower: 'Use the lower triangle' }
    use = sheet.reading.ask('asymmetry', 'Where the two cells of a pair differ', choices, 'average')
    ratings.asymmetry.pairs += seen.differing
    ratings.asymmetry.of += seen.both
    ratings.asymmetry.example ||= seen.example
  }
  const item = items.map((name) => ratings.item(name))
  ratings.reserve(seen.either + (use === 'average' ? seen.both : 0))
  eachPair((upper, lower, a, b) => {
    if (use === 'either') ratings.add(rater, item[a], item[b], Number.isNaN(upper) ? lower : upper)
    if (use === 'upper' || use === 'average') ratings.add(rater, item[a], item[b], upper)
    if (use === 'lower' || use === 'average') ratings.add(rater, item[b], item[a], lower)
  })
  // In a confusion matrix the diagonal was measured like any other cell.
  const diagonal = range(0, n).map((i) => values[i * n + i])
  const [low, high] = extent(diagonal)
  if (use === 'average' && high > low) diagonal.forEach((value, i) => ratings.add(rater, item[i], item[i], value))
}

export const matrix = ratingsLayout({
  name: 'matrix',
  label: 'Matrix or triangle, or several stacked',
  fit: (sheet) => matrixFit(matrixPart(sheet).part),
  raters(whole) {
    const { part } = matrixPart(whole)
    return blocksOf(part, guessFrame(part)).length
  },
  collect(whole, ratings) {
    const { part: sheet, dropped } = matrixPart(whole)
    if (dropped.length > 0)
      sheet.reading.warn(`Not read, because they hold words beside the matrix: ${named(dropped)}.`)
    const frame = askFrame(sheet)
    const blocks = blocksOf(sheet, frame)
    if (blocks.length === 0) throw new InputError(`“${sheet.file}” has item names but no values below them.`)
    if (
      blocks.length > 1 &&
      !frame.rowLabels &&
      !sheet.reading.choices.layout &&
      !looksStacked(sheet, frame, blocks[1])
    ) {
      const sizes = `${counted(sheet.rows - Number(frame.columnLabels), 'row')} and ${counted(sheet.columns - leftOf(frame), 'column')}`
      throw new InputError(
        `The matrix in “${sheet.file}” is not square: it has ${sizes}. Give every item one row and one column, or choose another layout.`,
      )
    }
    ratings.keepsOrder = true
    const { progress } = sheet.reading
    blocks.forEach((block, i) => {
      sheet.reading.progress = (fraction) => progress((i + fraction) / blocks.length)
      const square = readSquare(sheet, frame, block)
      const rater = block.rater ?? ratings.unnamedRater(sheet.rater, i, blocks.length)
      addSquare(sheet, square, ratings.rater(rater), ratings)
      const clue = diagonalClue(square)
      if (clue) ratings.clues.push(clue)
    })
    const corner = frame.rowLabels && frame.columnLabels ? sheet.text(0, 0) : ''
    const direction = directionOfName(corner)
    if (direction) ratings.clues.push({ direction, certain: true, because: `The matrix is headed “${corner}”.` })
  },
  report({ asymmetry: { pairs, of, example } }, reading) {
    if (pairs === 0) return
    const use = reading.questions.find(({ key }) => key === 'asymmetry')!.answer
    reading.warn(
      `The matrix is asymmetric in ${pairs.toLocaleString('en-US')} of ${counted(of, 'pair')}: ${example}. ` +
        (use === 'average'
          ? 'Both cells are kept as ratings, so they are averaged.'
          : `Only the ${use} triangle was read.`) +
        (pairs === of
          ? ' No pair agrees, which distances in an arrangement cannot produce: check where the values came from.'
          : ''),
    )
  },
})
