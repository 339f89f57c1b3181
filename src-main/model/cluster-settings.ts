// Where a cluster is, and what each task asks of it. No password or passphrase is ever part of these.
import { z } from 'zod'
import type { FieldText } from './fields.ts'
import { option, parseOptions, type Option, type OptionValues } from './option.ts'

function matching(pattern: RegExp, error: string, field: FieldText & { default?: string }): Option<string> {
  const { default: usual = '' } = field
  return {
    schema: z.string({ error }).trim().max(1_000, { error }).regex(pattern, { error }).prefault(usual),
    field: { type: 'text', ...field, default: usual },
  }
}

const oneLine = /^\P{Cc}*$/u
/** These are written into the job script's header, so they hold nothing that could be read as more than a name. */
const plainName = /^(\w[\w.,+-]*)?$/
const plainNameError = 'may hold only letters, digits and . , + - _'

export const siteOptions = {
  host: matching(/^[\w:][\w.:-]*$/, 'must be the cluster’s name alone, such as login.hpc.example.edu', {
    label: 'Address',
    help: 'The cluster’s login computer, from your computing centre’s instructions.',
  }),
  user: matching(/^[^\s\p{Cc}]+$/u, 'must be filled in, without spaces', {
    label: 'User name',
    help: 'Yours on the cluster. If a password is needed, you will be asked for it.',
  }),
  port: option.number({
    label: 'Port',
    help: 'For SSH.',
    default: 22,
    min: 1,
    max: 65_535,
    whole: true,
    advanced: true,
  }),
  keyFile: option.text({
    label: 'Key file',
    help: 'Your private SSH key on this computer. Left empty, your SSH agent and usual keys are tried.',
    default: '',
    file: true,
    advanced: true,
  }),
  folder: matching(/^\P{Cc}+$/u, 'must be filled in, on one line', {
    label: 'Folder on the cluster',
    help: 'Every node must see it. Unless it starts with /, it lies in your home folder.',
    default: 'likeness-work',
    advanced: true,
  }),
}

export const taskOptions = {
  hours: option.number({
    label: 'Wall time (hours)',
    help: 'Just before it is up, a task saves a checkpoint and queues again.',
    default: 4,
    min: 0.1,
    max: 720,
  }),
  cores: option.number({ label: 'Cores', help: 'For each task.', default: 4, min: 1, max: 256, whole: true }),
  memory: option.number({ label: 'Memory (GB)', help: 'For each task.', default: 8, min: 0.5, max: 4_096 }),
  partition: matching(plainName, plainNameError, {
    label: 'Partition',
    help: 'The queue to wait in. Left empty, it is the cluster’s usual one.',
  }),
  gpus: option.number({
    label: 'Graphics cards',
    help: 'For each task. A task uses at most one.',
    default: 0,
    min: 0,
    max: 1,
    whole: true,
    advanced: true,
  }),
  account: matching(plainName, plainNameError, {
    label: 'Account',
    help: 'The project that the time is charged to, if your cluster asks for one.',
    advanced: true,
  }),
  qos: matching(plainName, plainNameError, {
    label: 'Quality of service',
    help: 'Slurm’s QOS, if your cluster asks for one.',
    advanced: true,
  }),
  atOnce: option.optionalNumber({
    label: 'Most tasks at once',
    help: 'Leaves room for other people.',
    empty: 'No limit',
    min: 1,
    max: 1_000,
    whole: true,
    advanced: true,
  }),
}

export const programOptions = {
  command: matching(oneLine, 'must be on one line', {
    label: 'Likeness on the cluster',
    help: 'The name or path of the likeness command there, in this same version. On Linux you can leave it empty, and Likeness copies itself.',
  }),
  modules: matching(/^(\w[\w.+/@-]*( +|$))*$/, 'must be names of modules, separated by spaces', {
    label: 'Modules to load',
    help: 'Such as “likeness cuda/12.4”, if your cluster uses modules.',
    advanced: true,
  }),
}

export type Site = OptionValues<typeof siteOptions>
export type JobSettings = OptionValues<typeof taskOptions & typeof programOptions>

function parsed<O extends Record<string, Option<unknown>>>(
  options: O,
  given: Record<string, unknown>,
): OptionValues<O> {
  const own = Object.entries(given).filter(([key]) => Object.hasOwn(options, key))
  return parseOptions('A cluster', options, Object.fromEntries(own)) as OptionValues<O>
}

export const parseSite = (given: Record<string, unknown>): Site => parsed(siteOptions, given)

export const parseJobSettings = (given: Record<string, unknown>): JobSettings =>
  parsed({ ...taskOptions, ...programOptions }, given)

export const clusterLimits = {
  /** Slurm's usual largest array. */
  tasks: 1_000,
  /** One task's result or checkpoint, and what the results in one zip file unpack to. */
  parcelBytes: 900 * 2 ** 20,
  /** A folder that an option names. */
  folderFiles: 100_000,
  folderBytes: 8 * 10 ** 9,
} as const

/** What a task leaves in a bundle's results folder for the project. A browser may add " (1)" to a second copy. */
export const isParcelName = (name: string): boolean =>
  /(^|[\\/])[^.\\/][^\\/]*\.(result|checkpoint|failure)$/i.test(name)
