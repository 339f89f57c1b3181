// The one declaration from which a task's form, trials, estimate, simulation and data all derive.
import type { Features, Judgements } from '../model/artifacts.ts'
import { fieldsOf, parseOptions, type Option, type OptionValues } from '../model/option.ts'
import type { Response, Screen, Step } from '../model/screens.ts'
import type { Answer, Design, Stimulus, TaskInfo } from '../model/studies.ts'
import type { Random } from '../science/random.ts'
import { procedureOptions } from './procedure.ts'

/** A step, before it has its place in a session. */
export type Planned = Omit<Step, 'phase' | 'seconds'>

/** What a simulated participant goes by. */
export interface Mind {
  /** Each item's place, as they see it on this trial. The typical distance between two items is 1. */
  places(items: number[]): number[][]
}

export interface Size {
  lists: number
  /** Main trials in the longest list. */
  trials: number
  /** A guess at the time per trial. */
  seconds: number
  /** How many ratings each pair, or item, gets on average from one round of all lists. */
  perRound: number
  /** How many pairs, or items times features, there are to rate. */
  cells: number
}

/** A task with its options and stimuli filled in. */
export interface Conducted {
  size: Size
  /** One participant's main trials, in order. */
  trials(slot: number, random: Random): Planned[]
  practice(slot: number, random: Random): Planned
  catchTrial(slot: number, random: Random): Planned
  /** Fills in a main trial that was planned without items, from the main trials before it. */
  adapt?(screen: Screen, earlier: Answer[], random: Random): Screen
  simulate(step: Step, mind: Mind): Response
  /** From the main trials of each rater. */
  gather(raters: { name: string; answers: Answer[] }[]): Judgements | Features
  /** The similarity that means "identical", where the ratings are similarities. */
  top?: number
  /** The listed pairs do not link all stimuli, so the ratings give no space. */
  scattered?: boolean
}

export interface Task {
  info: TaskInfo
  yields: 'pairs' | 'triplets' | 'features'
  /** Fills in the defaults of the task and the procedure, or says which option is wrong. */
  parseOptions(given: Design['options']): Design['options']
  /** For a design with parsed options. Throws an InputError if the stimuli do not suit. */
  conduct(design: Design): Conducted
}

interface Declaration<O> extends Omit<TaskInfo, 'options'>, Pick<Task, 'yields'> {
  options: O
  conduct(stimuli: Stimulus[], options: OptionValues<O> & { seed: number }): Conducted
}

export function defineTask<O extends Record<string, Option<unknown>>>({
  options,
  conduct,
  yields,
  ...about
}: Declaration<O>): Task {
  return {
    info: { ...about, options: fieldsOf(options) },
    yields,
    parseOptions: (given) => parseOptions(about.title, { ...options, ...procedureOptions }, given),
    conduct: (design) => conduct(design.stimuli, design.options as OptionValues<O> & { seed: number }),
  }
}
