// An analysis as forms, flags and help see it.
import type { Kind } from './artifacts.ts'

export interface FieldText {
  label: string
  help: string
  /** Rare: folded away in the form. */
  advanced?: boolean
  /** Applies only while another option has one of these values. */
  when?: { option: string; is: readonly (string | boolean)[] }
}

export type Field = FieldText &
  (
    | { type: 'number'; default: number | null; min?: number; max?: number; whole?: boolean; empty?: string }
    | { type: 'numbers'; default: number[]; min: number; max: number }
    | { type: 'switch'; default: boolean }
    | { type: 'text'; default: string; lines?: number; folder?: boolean; file?: boolean }
    | { type: 'choice'; default: string; choices: Record<string, string> }
    | { type: 'choices'; default: string[]; choices: Record<string, string> }
    | { type: 'files' }
    | { type: 'reading' }
  )

export interface InputField {
  kind: Kind
  label: string
  help: string
  optional?: boolean
  many?: boolean
  /** Of many: runs that failed or were cancelled are left out, so that one does not cost the rest. */
  asManyAsFinish?: boolean
  /** The result is the same whether the ratings are similarities or dissimilarities, so nobody need be asked. */
  anyDirection?: boolean
}

export type Stage = 'Stimuli' | 'Judgements' | 'Spaces' | 'Models' | 'Languages'

export type Wizard = 'chain-experiment' | 'chain-data' | 'grammar' | 'game'

export interface AnalysisInfo {
  /** Its command. */
  name: string
  title: string
  /** The question it answers, in one sentence. */
  purpose: string
  stage: Stage
  /** On the command line the first input is FILE, and each other one a flag named after its key. */
  inputs: Record<string, InputField>
  /** Every input is a flag, and there is no FILE. */
  flagsOnly?: boolean
  /** It saves checkpoints, so it can be paused, and resumed after any interruption. */
  resumable?: boolean
  /** It writes to a folder outside the project, which checking someone's project must never do. */
  savesFiles?: boolean
  /** It is started from a wizard of its own, and not from the list of analyses. */
  wizard?: Wizard
  options: Record<string, Field>
  outputs: Kind[]
  citations: string[]
}

/** Reads "1-4, 7" as [1, 2, 3, 4, 7]; null if it is not such a list. */
export function parseNumbers(text: string): number[] | null {
  const numbers = new Set<number>()
  for (const part of text
    .replace(/\s*(?:-|–|:|to)\s*/g, '-')
    .split(/[\s,;]+/)
    .filter(Boolean)) {
    const match = /^(\d{1,4})(?:-(\d{1,4}))?$/.exec(part)
    if (!match || Number(match[2] ?? match[1]) < Number(match[1])) return null
    for (let n = Number(match[1]); n <= Number(match[2] ?? match[1]); n++) numbers.add(n)
  }
  return [...numbers].sort((a, b) => a - b)
}

/** The reverse of parseNumbers. */
export function formatNumbers(numbers: readonly number[]): string {
  const parts: string[] = []
  for (let start = 0, end = 0; start < numbers.length; start = ++end) {
    while (numbers[end + 1] === numbers[end] + 1) end++
    parts.push(end > start ? `${numbers[start]}-${numbers[end]}` : `${numbers[start]}`)
  }
  return parts.join(', ')
}
