// A log has a header, the sequence of screens, the mini-tests, in experiment 2 the count of refusals, and the end time.
import { InputError } from '../../model/errors.ts'
import { experimentNumbers, type Chain, type Generation, type Learner } from '../../model/languages.ts'
import { faultAt, linesOf } from './lines.ts'
import { oneCell } from './sets.ts'

export interface Log {
  learner: Learner
  experiment?: number
  chain?: string
}

/** Logs give the day first. The result has no time zone, since they have none. */
function fromLogTime(text: string): string | undefined {
  const parts = /(\d\d?)\/(\d\d?)\/(\d{4}) +(\d\d?):(\d\d)(?::(\d\d))?/.exec(text)
  if (!parts) return undefined
  const [day, month, year, hour, minute, second] = parts.slice(1).map((part = '') => part.padStart(2, '0'))
  return `${year}-${month}-${day}T${hour}:${minute}:${second}`
}

function asLogTime(time = ''): string {
  const parts = /^(\d{4})-(\d\d)-(\d\d)T(\d\d:\d\d:\d\d)/.exec(time)
  return parts ? `${parts[3]}/${parts[2]}/${parts[1]} ${parts[4]}` : ''
}

export function readLog(text: string, file: string): Log {
  const lines = linesOf(text)
  if (lines[0]?.cells[0].toLowerCase() !== 'cond.' || !lines[1])
    throw new InputError(`“${file}” does not begin like a log, with “Cond.”. Correct it, or take it out of the folder.`)
  const header = lines[1].cells
  const learner: Learner = { training: [], miniTests: [], refusals: null }
  const startedAt = fromLogTime(header.at(-1)!)
  if (startedAt) learner.startedAt = startedAt
  for (const line of lines.slice(2)) {
    const [first, answer = ''] = line.cells
    const alone = line.cells.length === 1
    const overuse = alone && /^overuse count *= *(\d*)$/i.exec(first)
    if (alone && first.includes('||')) {
      learner.sequence = first.split('||')
      learner.training = learner.sequence.flatMap((screen) =>
        /^TR-\d+$/.test(screen) ? [Number(screen.slice(3))] : [],
      )
    } else if (overuse) learner.refusals = overuse[1] ? Number(overuse[1]) : null
    else if (alone && /^END AT\b/i.test(first)) {
      const endedAt = fromLogTime(first)
      if (endedAt) learner.endedAt = endedAt
    } else if (line.cells.length > 2 || !first)
      throw faultAt(file, line, 'should have a word and the answer to its mini-test, with a tab between them.')
    else if (!/^-{5,}$/.test(first)) learner.miniTests.push({ target: first, answer })
  }
  return { learner, experiment: Number(header[0]) || undefined, chain: header[1] }
}

/** The screens of a session that Likeness ran, in the original's notation. */
function sequenceOf(chain: Chain, generation: Generation, who: number): string[] {
  const { training, miniTests } = generation.learners[who]
  const taught = chain.generations.find(({ number }) => number === generation.number - 1)?.dynamic ?? []
  const tested = new Set<number>()
  const every = miniTests.length > 0 ? Math.round(training.length / miniTests.length) : Infinity
  const screens = training.flatMap((shown, at) => {
    const target = miniTests[(at + 1) / every - 1]?.target
    if (target === undefined) return [`TR-${shown}`]
    // Only the word of a mini-test is recorded, so it is taken to be of the first recent item with that word.
    const fitting = training
      .slice(at + 1 - every, at + 1)
      .filter((k) => (taught[k]?.taught ?? taught[k]?.word) === target)
    const item = fitting.find((k) => !tested.has(k)) ?? fitting[0]
    tested.add(item)
    return [`TR-${shown}`, `MT-${item ?? ''}`]
  })
  const [dynamicRole, staticRole] = chain.design !== 'communication' ? ['TS', 'TS'] : who ? ['MR', 'DR'] : ['DR', 'MR']
  const trials = [
    ...generation.dynamic.map((_, at) => ({ turn: at + 0.5, screen: `${dynamicRole}-d.${at}` })),
    ...generation.static.map(({ position }, at) => ({ turn: position ?? at + 1, screen: `${staticRole}-s.${at}` })),
  ]
  return [...screens, 'BREAK', ...trials.sort((a, b) => a.turn - b.turn).map(({ screen }) => screen), 'END']
}

export function writeLog(chain: Chain, generation: Generation, who: number): string {
  const { sequence = sequenceOf(chain, generation, who), miniTests, refusals, ...times } = generation.learners[who]
  const paired = chain.design === 'communication'
  const header = [
    ['Cond.', experimentNumbers[chain.design]],
    ['Chain', oneCell(chain.name)],
    ['Gen.', generation.number],
    ...(paired ? [['Sub.', `Sub${'AB'[who]}`]] : []),
    ['Timestamp', asLogTime(times.startedAt)],
  ]
  const blocks = [
    [0, 1].map((row) => header.map((column) => column[row]).join('\t')).join('\n'),
    sequence.join('||'),
    miniTests.map(({ target, answer }) => `${oneCell(target)}\t${oneCell(answer)}`).join('\n'),
    ...(chain.design === 'limited' ? [`Overuse count = ${refusals ?? ''}`] : []),
    `END AT ${asLogTime(times.endedAt)}${paired ? `\n${'-'.repeat(55)}\n\n` : ''}`,
  ]
  return blocks.join('\n\n')
}
