// Choices among three items: the odd one out, or the one of two that is more like a target.
import type { Triplets } from '../../model/artifacts.ts'
import { InputError } from '../../model/errors.ts'
import { plainName } from '../../model/names.ts'
import { counted, named } from '../../model/words.ts'
import { askColumns, askOptionalColumn, findColumn, perSheet, raterColumn, type Column } from '../columns.ts'
import { shareOf } from '../grid.ts'
import { isMissingWord } from '../missing.ts'
import type { Ratings } from '../ratings.ts'
import { stemOf, type Sheet } from '../sheet.ts'
import { roles, stemWithoutSide } from '../vocabulary.ts'
import { numberedTripletOf, tripletColumnsOf } from './item-columns.ts'
import { fit, ratingsLayout } from './layout.ts'
import { askTrials, mainTrials, settingsOf, trialsOf } from './trials.ts'

type Task = Triplets['task']
const tasks: Record<Task, string> = {
  'odd-one-out': 'Which of the three is the odd one out?',
  'most-similar': 'Which of two is more like the target?',
}
const names = {
  target: /\b(target|anchor|reference|ref|head|probe|query|standard|sample|cue|cent(er|re))\b/,
  odd: /\b(odd|oddball|outlier)\b/,
  near: /\b(winner|chosen|positive|near|nearer|closer|selected)\b/,
  far: /\b(loser|negative|far|farther|unchosen|other)\b/,
  choice: /\b(choice|chosen|selected|selection|picked|winner|odd|button pressed)\b/,
}

interface Guess {
  task: Task
  /** The target first. Without a column of choices, the odd or rejected item comes last. */
  items: Column[]
  choice?: Column
  rater?: Column
  /** The file says what was chosen, by a column or by its headers. */
  answered: boolean
}

/** The position of the item that an answer names, or −1. */
function positionByName(answer: string, shown: readonly string[]): number {
  const exact = shown.indexOf(answer)
  return exact >= 0 ? exact : shown.findIndex((item) => plainName(stemOf(item)) === plainName(stemOf(answer)))
}

/** Answers count from the left or from 1, in whichever order the columns stand. */
function sideOf({ words }: Column): number {
  return [/\b0\b/, /\b(1|a|left|first)\b/, /\b(2|b|middle|cent(er|re)|second)\b/, /\b(3|c|right|third)\b/].findIndex(
    (side) => side.test(words),
  )
}

const guessRoles = perSheet((sheet): Guess => {
  const records = trialsOf(sheet)
  const found = tripletColumnsOf(sheet).length === 3 ? tripletColumnsOf(sheet) : numberedTripletOf(sheet)
  const rest = records.columns.filter((column) => !found.includes(column))
  const rater = records.hasHeader ? raterColumn(rest) : rest.find(({ index }) => index < found[0]?.index)
  if (found.length < 3) return { task: 'odd-one-out', items: rest.slice(0, 3), rater, answered: false }

  const rows = records.sampled.filter((row) => found.every((column) => !isMissingWord(column.text(row))))
  const answersOf = (column: Column): number[] => rows.filter((row) => !isMissingWord(column.text(row)))
  const isNaming = (column: Column): boolean =>
    shareOf(answersOf(column), (row) => found.some((item) => item.text(row) === column.text(row))) > 0.9
  const isPicking = (column: Column): boolean => {
    const answers = new Set(answersOf(column).map(column.text))
    return answers.size > 0 && answers.size <= 4 && [...answers].every((text) => !(Math.abs(sheet.parse(text)) > 3))
  }
  const possible = rest.filter(
    (column) => column !== rater && !roles.bookkeeping.test(column.words) && (isPicking(column) || isNaming(column)),
  )
  const choice = records.hasHeader
    ? findColumn(possible, names.choice, /^(response|answer)$/, roles.answer)
    : possible.at(-1)

  const stems = found.map(({ words }) => stemWithoutSide(words))
  const lone = found.find((_, i) => stems[i] === null && stems.filter((stem) => stem !== null).length === 2)
  const odd = findColumn(found, names.odd)
  // Where the screen's settings say that there was a target, it is the first item.
  const marked = rows.length > 0 && settingsOf(records, rows[0]).target === true ? found[0] : undefined
  const target =
    odd || names.odd.test(choice?.words ?? '') ? undefined : (findColumn(found, names.target) ?? lone ?? marked)
  const ordered = odd ?? findColumn(found, names.far) ?? findColumn(found, names.near)
  const rank = (column: Column): number =>
    column === target ? -2 : column !== ordered ? 0 : column !== odd && names.near.test(column.words) ? -1 : 1
  const items = found.toSorted((a, b) => rank(a) - rank(b) || sideOf(a) - sideOf(b))
  const task = target ? 'most-similar' : 'odd-one-out'
  return { task, items, choice: ordered ? undefined : choice, rater, answered: !!(choice ?? ordered) }
})

const usualKeys = [/^(left|arrowleft|first|a)$/, /^(middle|cent(er|re)|down|arrowdown)$/, /^(right|arrowright|last)$/]

/** Turns an answer into a position among the candidates: by its name, its number, or what the user says of its key. */
function answerReader(sheet: Sheet, rows: number[], choice: Column, candidates: Column[]): (row: number) => number {
  const { reading } = sheet
  const count = candidates.length
  const byName = (row: number): number =>
    positionByName(
      choice.text(row),
      candidates.map((column) => column.text(row)),
    )
  if (shareOf(rows, (row) => byName(row) >= 0) > 0.9) return byName
  const answers = [...new Set(rows.map(choice.text))]
  if (shareOf(rows, (row) => /^\d(\.0)?$/.test(choice.text(row))) > 0.5) {
    const seen = new Set(answers.map(Number))
    const guess = seen.has(0) ? '0' : '1'
    const first = Number(
      reading.ask('firstNumber', 'The first item to choose from is answer', { 0: '0', 1: '1' }, guess),
    )
    if (!seen.has(0) && !seen.has(count) && !reading.answered('firstNumber'))
      reading.warn(`The answers in “${sheet.file}” were taken to count from 1. Check that they do not count from 0.`)
    return (row) => Number(choice.text(row)) - first
  }
  if (answers.length > 8) return byName
  const choices = ['(choose)', ...candidates.map(({ key }) => key)].map((key): [string, string] => [key, key])
  const positions = answers.map((answer) => {
    const usual = usualKeys.findIndex((key) => key.test(answer.toLowerCase()))
    const guess = usual < 0 || (usual === 1 && count === 2) ? 0 : Math.min(usual + 1, count)
    const key = reading.ask(`key:${answer}`, `The answer ${named([answer])} picks`, choices, choices[guess][0])
    return candidates.findIndex((column) => column.key === key)
  })
  return (row) => positions[answers.indexOf(choice.text(row))]
}

function collect(sheet: Sheet, ratings: Ratings): void {
  const records = askTrials(sheet)
  const guess = guessRoles(sheet)
  const { reading } = sheet
  const task = reading.ask('task', 'People were asked', tasks, guess.task)
  const rater = askOptionalColumn(records, 'rater', 'Participant', guess.rater)
  const choice = askOptionalColumn(records, 'choice', 'Answer', guess.choice)
  const labels =
    task === 'odd-one-out'
      ? ['First item', 'Second item', choice ? 'Third item' : 'Odd one']
      : ['Target', ...(choice ? ['First choice', 'Second choice'] : ['Chosen item', 'Other item'])]
  const items = Object.values(
    askColumns(records, {
      first: [labels[0], guess.items[0]],
      second: [labels[1], guess.items[1]],
      third: [labels[2], guess.items[2]],
    }),
  )
  if (!choice && !guess.answered && !reading.answered('third'))
    reading.warn(`There is no column of answers, so “${items[2].key}” was taken for the ${labels[2].toLowerCase()}.`)

  const candidates = task === 'odd-one-out' ? items : items.slice(1)
  const trials = records.rows.filter((row) =>
    [...items, ...(choice ? [choice] : [])].every((column) => !sheet.isMissing(column.text(row))),
  )
  const answerAt = choice ? answerReader(sheet, trials, choice, candidates) : () => (task === 'odd-one-out' ? 2 : 0)
  /** The two items that were kept together, then the third. */
  const outcome = (row: number): string[] => {
    const [shown, at] = [items.map((column) => column.text(row)), answerAt(row)]
    if (!(at in candidates)) {
      throw new InputError(
        `${named([choice!.text(row)])} in ${sheet.place(row, choice!.index)} picks none of the items to choose from. ` +
          'Check the task, and say which item each answer picks.',
      )
    }
    return task === 'odd-one-out' ? [...shown.toSpliced(at, 1), shown[at]] : [shown[0], shown[1 + at], shown[2 - at]]
  }
  const raterOf = (row: number): number => ratings.rater(rater?.text(row) || sheet.rater)
  // A trial that shows one item twice has a right answer, whether or not the file calls it a catch trial.
  const passes = (row: number): boolean | null => {
    const [anchor, near, far] = outcome(row)
    return anchor === near || (far === anchor || far === near ? false : null)
  }
  let repeating = 0
  for (const row of mainTrials(records, trials, (row, passed) => ratings.addCatchTrial(raterOf(row), passed), passes)) {
    const [anchor, near, far] = outcome(row).map((name) => ratings.item(name))
    if (new Set([anchor, near, far]).size === 3) ratings.addTriplet(task, raterOf(row), anchor, near, far)
    else {
      repeating++
      if (task === 'odd-one-out' || near !== far) ratings.addCatchTrial(raterOf(row), anchor === near)
    }
  }
  if (repeating > 0)
    reading.warn(
      `Left out of the ratings: ${counted(repeating, 'trial')} of “${sheet.file}” with one item shown twice.`,
    )
  ratings.clues.push({
    direction: 'similarity',
    certain: true,
    calculated: true,
    because: 'A pair scores 1 when it was kept together.',
  })
}

export const triplets = ratingsLayout({
  name: 'triplets',
  label: 'Triplets: odd one out, or most like a target',
  fit(sheet) {
    const records = trialsOf(sheet)
    if (tripletColumnsOf(sheet).length < 3) return fit.none
    const { answered, rater } = guessRoles(sheet)
    return answered || records.columns.length <= 3 + Number(!!rater) ? fit.unmistakable : fit.plausible
  },
  collect,
})
