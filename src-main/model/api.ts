// Everything the window can ask of the engine. A call is POST api/<name> with a JSON body.
import { z } from 'zod'
import { clusterRequests, type ClusterReplies } from './cluster-api.ts'
import { deviceRequests, type DeviceReplies } from './device-api.ts'
import { gameRequests, type GameReplies } from './game-api.ts'
import { grammarRequests, type GrammarReplies } from './grammar-api.ts'
import { languageRequests, type LanguageReplies } from './language-api.ts'
import { reportRequests, type ReportReplies } from './report-api.ts'
import type { AnalysisInfo } from './fields.ts'
import { readingChoices, type Preview } from './reading.ts'
import type { Found, RecipeInfo, Source } from './recipes.ts'
import type { Cell, Chart } from './results.ts'
import type { Progress, ProjectState, RunDetail } from './runs.ts'
import { files, id, options, ref } from './schemas.ts'
import { studyRequests, type StudyReplies } from './study-api.ts'
import { trialRunRequests, type TrialRunReplies } from './trial-run-api.ts'

const name = z.string().trim().min(1, 'must not be empty').max(200, 'may have at most 200 characters')
const step = z.object({
  key: z.string().optional(),
  analysis: z.string(),
  name: name.optional(),
  options: options.optional(),
  renews: ref.optional(),
  held: z.boolean().optional(),
  inputs: z.record(z.string(), z.array(z.union([ref, z.object({ step: z.string(), output: z.string() })]))).optional(),
})
const nothing = z.object({})

export const requests = {
  ...studyRequests,
  ...trialRunRequests,
  ...deviceRequests,
  ...languageRequests,
  ...grammarRequests,
  ...gameRequests,
  ...clusterRequests,
  ...reportRequests,
  'app/describe': nothing,
  'app/state': nothing,
  'project/suggest': z.object({ name }),
  'project/create': z.object({ path: z.string() }),
  'project/open': z.object({ path: z.string() }),
  'project/close': nothing,
  'runs/start': z.object({ steps: z.array(step).min(1) }),
  'runs/get': z.object({ id }),
  'runs/rows': z.object({ id, table: z.string(), page: z.int().nonnegative() }),
  'runs/rename': z.object({ id, name }),
  'runs/cancel': z.object({ id }),
  'runs/retry': z.object({ id }),
  'runs/pause': z.object({ id }),
  'runs/resume': z.object({ id }),
  'runs/update': z.object({ id }),
  'runs/delete': z.object({ id }),
  'runs/restore': z.object({ id }),
  'runs/erase': nothing,
  'raters/exclude': z.object({
    ratings: ref,
    exclusions: z.array(z.object({ rater: z.string(), reason: z.string().trim().min(1, 'must not be empty') })),
  }),
  'raters/readmit': z.object({ id }),
  'files/preview': z.object({ files, reading: readingChoices }),
  'recipes/find': z.object({ recipe: z.string(), paths: z.array(z.string()) }),
  'recipes/download': z.object({ recipe: z.string() }),
  'recipes/start': z.object({
    recipe: z.string(),
    sources: z.record(
      z.string(),
      z.object({ files, reading: readingChoices, raters: z.int().optional(), items: z.array(z.string()).optional() }),
    ),
    options,
    /** Makes this project first; otherwise the runs join the open one. */
    createAt: z.string().optional(),
  }),
}

export interface AppState {
  project: ProjectState | null
  recent: { path: string; name: string }[]
}

export interface Replies
  extends
    StudyReplies,
    TrialRunReplies,
    DeviceReplies,
    LanguageReplies,
    GrammarReplies,
    GameReplies,
    ClusterReplies,
    ReportReplies {
  'app/describe': { version: string; analyses: AnalysisInfo[]; recipes: RecipeInfo[] }
  'app/state': AppState
  'project/suggest': { path: string }
  'project/create': null
  'project/open': null
  'project/close': null
  'runs/start': { ids: number[] }
  'runs/get': RunDetail
  'runs/rows': Cell[][]
  'runs/rename': null
  'runs/cancel': null
  'runs/retry': null
  'runs/pause': null
  'runs/resume': null
  'runs/update': { id: number }
  'runs/delete': { ids: number[] }
  'runs/restore': null
  'runs/erase': null
  'raters/exclude': null
  'raters/readmit': null
  'files/preview': Preview
  'recipes/find': Record<string, Found>
  'recipes/download': Record<string, Source>
  /** `show` is the run to look at first. */
  'recipes/start': { ids: number[]; show: number }
}

export type CallName = keyof typeof requests
export type Request<Name extends CallName> = z.infer<(typeof requests)[Name]>

/** What GET api/events streams. */
export type EngineEvent =
  | { type: 'state'; state: AppState }
  | { type: 'progress'; progress: Progress }
  | { type: 'curves'; run: number; curves: Chart[] }
  /** Of a preview or a download, which are not runs. */
  | { type: 'errand'; fraction: number }
  /** A failure that leaves no run behind to show it. */
  | { type: 'problem'; message: string }

export type Command =
  | { name: 'new' | 'open' | 'close' | 'import' | 'analyse' | 'design' | 'help' | 'manual' | 'settings' | 'report' }
  | { name: 'open-path'; path: string }

/** What the preload script adds to the desktop window. An ordinary browser lacks it. */
export interface Desktop {
  chooseProject(): Promise<string | null>
  chooseNewProject(suggested: string): Promise<string | null>
  chooseFolder(): Promise<string | null>
  chooseFile(): Promise<string | null>
  /** Fills the screen with a participant's page, and hides this window meanwhile. */
  seatParticipant(address: string): void
  onCommand(listener: (command: Command) => void): void
}

/** Between the desktop shell and the engine that it starts. */
export interface EngineStart {
  token: string
  port: number
  project: string | null
}
export type EngineNews =
  | { type: 'ready'; address: string; port: number }
  | { type: 'projects'; open: string | null; recent: AppState['recent'] }
  /** `serving`: a study is open on the network. `failed` and `paused` count runs. */
  | { type: 'work'; running: string[]; resumable: boolean; serving: boolean; failed: number; paused: number }
  /** The answer to the message "pause". */
  | { type: 'paused' }
