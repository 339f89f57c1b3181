// Whole chains of simulated learners, who go through the same steps as participants.
import type { Attempt, Script } from '../../model/chain-experiments.ts'
import { InputError } from '../../model/errors.ts'
import type { Answer, Design } from '../../model/studies.ts'
import { counted } from '../../model/words.ts'
import { exchangesOf, judged, lessonOf, mustWait, type Lesson } from './conduct.ts'
import { SimulatedLearner, type Learning } from './learner.ts'
import { ChainProtocol } from './protocol.ts'
import { firstScript, nextScript } from './script.ts'

type Answers = Omit<Answer, 'savedAt'>[]

export interface SimulatedGeneration extends Pick<Attempt, 'chain' | 'generation' | 'script'> {
  /** By role. */
  answers: Answers[]
}

const mostTrials = 100_000

function play(protocol: ChainProtocol, script: Script, lesson: Lesson, learners: SimulatedLearner[]): Answers[] {
  const players = learners.map((learner, role) => ({
    learner,
    plan: protocol.plan(script, role),
    position: 0,
    own: [] as Answers,
  }))
  while (players.some(({ position, plan }) => position < plan.length)) {
    players.forEach((player, role) => {
      const { learner, plan, position, own } = player
      if (position === plan.length || mustWait(plan[position], players[1 - role]?.position ?? 0)) return
      const playing = plan[position].phase === 'matching'
      const exchanges = playing ? exchangesOf(script, players[1 - role].own) : []
      const situation = { script, lesson, own, exchanges }
      const answer = learner.answer(plan[position], situation)
      const next = judged(protocol, answer, position, situation)
      own.push({ ...answer, step: next.step })
      player.position = next.position
    })
  }
  return players.map(({ own }) => own)
}

export function simulateChains(
  design: Design,
  learning: Learning,
  progress: (fraction: number) => void = () => {},
): SimulatedGeneration[] {
  const protocol = new ChainProtocol(design)
  const { chains, generations } = protocol.options
  const { trials, participants } = protocol.estimate()
  if (trials * participants > mostTrials)
    throw new InputError(
      `A simulation may hold ${counted(mostTrials, 'trial')}, and this one would have ${counted(trials * participants, 'trial')}. Pilot fewer chains or generations, and add the rest afterwards.`,
    )
  const made: SimulatedGeneration[] = []
  for (let chain = 0; chain < chains; chain++) {
    made.push({ chain, generation: 0, script: firstScript(protocol, chain), answers: [] })
    for (let generation = 1; generation <= generations; generation++) {
      progress((chain + (generation - 1) / generations) / chains)
      const last = made.at(-1)!
      const lesson = lessonOf({ script: last.script, replacements: [] }, last.answers.flat())
      const script = nextScript(protocol, chain, generation, last.script)
      const learners = Array.from(
        { length: protocol.roles },
        (_, role) => new SimulatedLearner(protocol, lesson, learning, [chain, generation, role]),
      )
      made.push({ chain, generation, script, answers: play(protocol, script, lesson, learners) })
    }
  }
  return made
}
