// Runs BMM on every case and restart, keeping each case's best grammar. Finished searches are what a checkpoint holds.
import { scoreOfSet } from '../../model/grammars.ts'
import { treebankOf } from '../../science/grammar/bmm/treebank.ts'
import { corpusOf, type Span } from '../../science/grammar/corpus.ts'
import { shapeOf, totalBits } from '../../science/grammar/metrics.ts'
import { sum } from '../../science/stats/describe.ts'
import type { Context } from '../analysis.ts'
import type { Case } from './cases.ts'
import type { Judged } from './judging.ts'
import kernel, { label, type Search } from './labelling-kernel.ts'
import type { GrammarOptions } from './options.ts'

export interface Attempt {
  restart: number
  totalBits: number
  grammarBits: number
  bitsPerMessage: number
  rules: number
  evaluationCoverage: number
}

export interface Labelled extends Judged {
  /** The restart that was kept. */
  kept: number
  attempts: Attempt[]
}

type Task = Search & { caseIndex: number }

/** Time and memory go with the number of rules to start from. Below this, starting threads costs more than it saves. */
const rulesWorthThreads = 6_000
/** A search of 24,000 rules takes about 700 MB, so those that run at one time may have this many between them. */
const rulesAtOnce = 50_000
const mostThreads = 16

const sizeOf = ({ treebank }: Task): number => treebank.rules.length
const costOf = (task: Task): number => sizeOf(task) ** 1.5

function withAttempt(earlier: Labelled | null, judged: Judged, restart: number): Labelled {
  const { grammar } = judged
  const attempt = {
    restart,
    totalBits: totalBits(grammar, grammar.induction),
    grammarBits: shapeOf(grammar).grammarBits,
    bitsPerMessage: scoreOfSet(grammar.induction).bits,
    rules: grammar.rules.length,
    evaluationCoverage: scoreOfSet(grammar.evaluation.length > 0 ? grammar.evaluation : grammar.induction).coverage,
  }
  const attempts = [...(earlier?.attempts ?? []), attempt].sort((a, b) => a.restart - b.restart)
  // Rounded, since one grammar's length can differ in its last digits with the order of its rules.
  const rounded = ({ totalBits }: Attempt): number => Math.round(totalBits * 1000)
  const { restart: kept } = attempts.reduce((best, next) => (rounded(next) < rounded(best) ? next : best))
  return { ...(earlier && kept !== restart ? earlier : judged), kept, attempts }
}

/** Groups of tasks that may run side by side: all the small ones, and then the large ones a few at a time. */
function roundsOf(tasks: Task[]): Task[][] {
  const isSmall = (task: Task): boolean => sizeOf(task) * mostThreads <= rulesAtOnce
  const rounds = [tasks.filter(isSmall)]
  let room = 0
  for (const task of tasks.filter((one) => !isSmall(one)).sort((a, b) => sizeOf(a) - sizeOf(b))) {
    if (sizeOf(task) > room) {
      rounds.push([])
      room = rulesAtOnce
    }
    rounds.at(-1)!.push(task)
    room -= sizeOf(task)
  }
  return rounds
}

export async function labelCases(
  cases: Case[],
  bracketings: Span[][][],
  options: GrammarOptions,
  context: Context,
  progress: (fraction: number) => void,
): Promise<Labelled[]> {
  const partOf = (index: number): string => `grammar-${index}`
  const found = await Promise.all(cases.map((_, index) => context.checkpoints.load<Labelled>(partOf(index))))
  const all = cases.flatMap(({ units, induction, evaluation, length }, caseIndex) => {
    const treebank = treebankOf(corpusOf(induction), bracketings[caseIndex])
    const sets = { units, induction, evaluation, length }
    return Array.from({ length: options.restarts + 1 }, (_, restart): Task => ({ treebank, sets, restart, caseIndex }))
  })
  const waiting = all.filter((task) => !found[task.caseIndex]?.attempts.some(({ restart }) => restart === task.restart))
  const whole = sum(all.map(costOf))
  let done = whole - sum(waiting.map(costOf))

  let unsaved: Record<string, Labelled> = {}
  const record = async (task: Task, judged: Judged): Promise<void> => {
    const { caseIndex, restart } = task
    unsaved[partOf(caseIndex)] = found[caseIndex] = withAttempt(found[caseIndex], judged, restart)
    progress((done += costOf(task)) / whole)
    if (!context.checkpoints.due()) return
    const parts = unsaved
    unsaved = {}
    await context.checkpoints.save(parts)
  }

  for (const round of roundsOf(waiting)) {
    if (round.length > 1 && sum(round.map(sizeOf)) > rulesWorthThreads) await inThreads(round, options, context, record)
    else {
      for (const task of round) {
        const judged = label(task, options, (fraction) => progress((done + fraction * costOf(task)) / whole))
        await record(task, judged)
      }
    }
  }
  return found as Labelled[]
}

/** The threads go on while an answer is recorded. A failure to record one, such as a pause, gets out at once. */
function inThreads(
  tasks: Task[],
  options: GrammarOptions,
  context: Context,
  record: (task: Task, judged: Judged) => Promise<void>,
): Promise<void> {
  return new Promise((resolve, reject) => {
    let recording = Promise.resolve()
    let stopped: unknown
    const onAnswer = (judged: Judged, index: number): void => {
      if (stopped) throw stopped
      recording = recording.then(() => record(tasks[index], judged))
      recording.catch((error: unknown) => reject((stopped = error)))
    }
    context
      .parallel(kernel, options, tasks, onAnswer)
      .then(() => recording)
      .then(resolve, reject)
  })
}
