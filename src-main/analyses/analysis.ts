// The one declaration from which an analysis's form, validation, command and help all derive.
import type { Artifact, ArtifactOf, Ref } from '../model/artifacts.ts'
import type { AnalysisInfo, InputField } from '../model/fields.ts'
import type { Chart, Result } from '../model/results.ts'
import { checkpointOptions, type Checkpoints } from './checkpoints.ts'
import type { Kernel } from './kernel.ts'
import { fieldsOf, parseOptions, type Option, type OptionValues } from '../model/option.ts'

/** An input as an analysis receives it. */
export type Loaded<A extends Artifact> = A & { name: string; ref: Ref }

export interface Context {
  /** `fraction` runs from 0 to 1 in step with time, since the time left is estimated from it. Cheap to call. */
  progress(fraction: number, doing?: string): void
  warn(message: string): void
  /** Saves an output at once. `about` is the space on which regions, directions or uncertainty are drawn. */
  emit(output: string, name: string, artifact: Artifact, about?: Ref): void
  /** Spreads tasks over the processor's cores, in order. Results come back in the order of the tasks. */
  parallel<Shared, Task, Answer>(
    kernel: Kernel<Shared, Task, Answer>,
    shared: Shared,
    tasks: readonly Task[],
    onAnswer?: (answer: Answer, index: number) => void,
  ): Promise<Answer[]>
  readFile(hash: string): Promise<Uint8Array>
  /** Keeps bytes in the project, and returns their hash. */
  storeFile(bytes: Uint8Array): string
  /** For analyses that are declared `resumable`. */
  checkpoints: Checkpoints
  /** Learning curves, shown while it runs or is paused. Pass all points each time, at most about 500 per series. */
  showCurves(curves: Chart[]): void
}

type InputValue<F extends InputField> = F extends { many: true }
  ? Loaded<ArtifactOf<F['kind']>>[]
  : Loaded<ArtifactOf<F['kind']>> | (F extends { optional: true } ? undefined : never)
export type InputValues<I extends Record<string, InputField>> = { [Key in keyof I]: InputValue<I[Key]> }
export type { OptionValues }

interface Declaration<I extends Record<string, InputField>, O> extends Omit<AnalysisInfo, 'inputs' | 'options'> {
  inputs: I
  options: O
  /** The run's name in the project, where the options say more than the title does. */
  runName?(options: OptionValues<O>): string
  /** A sentence for the methods section of a paper. */
  methods(options: OptionValues<O>): string
  /** Runs on a worker thread, which cancelling simply ends. Bad input throws an InputError. */
  run(inputs: InputValues<I>, options: OptionValues<O>, context: Context): Result | Promise<Result>
}

export type Options = Record<string, unknown>
export type Inputs = Record<string, Loaded<Artifact> | Loaded<Artifact>[] | undefined>

/** A declaration with its types erased, as the registry holds it. */
export interface Analysis {
  info: AnalysisInfo
  /** Fills in the defaults, or says which option is wrong. */
  parseOptions(given: Options): Options
  runName(options: Options): string
  methods(options: Options): string
  run(inputs: Inputs, options: Options, context: Context): Promise<Result>
}

export function defineAnalysis<const I extends Record<string, InputField>, O extends Record<string, Option<unknown>>>(
  declaration: Declaration<I, O>,
): Analysis {
  const { runName, methods, run, options: own, ...about } = declaration
  const options = { ...own, ...(about.resumable && checkpointOptions) }
  return {
    info: { ...about, options: fieldsOf(options) },
    parseOptions: (given) => parseOptions(about.title, options, given),
    runName: (values) => runName?.(values as OptionValues<O>) ?? about.title,
    methods: (values) => methods(values as OptionValues<O>),
    run: async (inputs, values, context) => run(inputs as InputValues<I>, values as OptionValues<O>, context),
  }
}
