import { basename } from 'node:path'
import { recipeNamed, recipes } from '../analyses/recipes/registry.ts'
import { analyses } from '../analyses/registry.ts'
import { offThread } from '../jobs/off-thread.ts'
import type { CallName, Replies, Request } from '../model/api.ts'
import { InputError } from '../model/errors.ts'
import type { Source } from '../model/recipes.ts'
import { suggestPath } from '../project/recent.ts'
import { appVersion } from '../project/version.ts'
import { clusterCallsOf } from './cluster-calls.ts'
import { deviceCallsOf } from './device-calls.ts'
import { gameCallsOf } from './game-calls.ts'
import { grammarCallsOf } from './grammar-calls.ts'
import { languageCallsOf } from './language-calls.ts'
import { pauseLongRuns } from './long-work.ts'
import { reportCallsOf } from './report-calls.ts'
import { downloadAll } from './download.ts'
import type { Lab } from './lab.ts'
import { studyCallsOf } from './study-calls.ts'
import { trialRunCallsOf } from './trial-run-calls.ts'

type Reply<Name extends CallName> = Replies[Name] extends null
  ? void | Promise<void>
  : Replies[Name] | Promise<Replies[Name]>

/** `signal` fires when the caller gives up. */
export type Calls = { [Name in CallName]: (request: Request<Name>, signal: AbortSignal) => Reply<Name> }

export function callsOf(lab: Lab): Calls {
  const progress = (fraction: number): void => void lab.emit('event', { type: 'errand', fraction })
  return {
    ...studyCallsOf(lab, progress),
    ...trialRunCallsOf(lab),
    ...deviceCallsOf(lab),
    ...languageCallsOf(lab),
    ...grammarCallsOf(lab),
    ...gameCallsOf(lab),
    ...clusterCallsOf(lab),
    ...reportCallsOf(lab),

    'app/describe': () => ({
      version: appVersion,
      analyses: analyses.map(({ info }) => info),
      recipes: recipes.map(({ info }) => info),
    }),
    'app/state': () => lab.state(),

    'project/suggest': ({ name }) => ({ path: suggestPath(name) }),
    'project/create': ({ path }) => void lab.create(path),
    'project/open': ({ path }) => lab.open(path),
    async 'project/close'() {
      if (lab.state().project) await pauseLongRuns(lab.project)
      lab.closeProject()
    },

    'runs/start': ({ steps }) => ({ ids: lab.start(steps) }),
    'runs/get': ({ id }) => lab.project.detail(id),
    'runs/rows': ({ id, table, page }) => lab.project.store.results.page(id, table, page),
    'runs/rename': ({ id, name }) => lab.project.rename(id, name),
    'runs/cancel': ({ id }) => lab.project.cancel(id),
    'runs/retry': ({ id }) => lab.project.retry(id),
    'runs/pause': ({ id }) => lab.project.pause(id),
    'runs/resume': ({ id }) => lab.project.resume(id),
    'runs/update': ({ id }) => ({ id: lab.project.update(id) }),
    'runs/delete': ({ id }) => ({ ids: lab.project.delete(id) }),
    'runs/restore': ({ id }) => lab.project.restore(id),
    'runs/erase': () => lab.project.eraseDeleted(),

    'raters/exclude': ({ ratings, exclusions }) => lab.project.exclude(ratings, exclusions),
    'raters/readmit': ({ id }) => lab.project.readmit(id),

    'files/preview': (request, signal) =>
      offThread('preview', request, { signal, progress, readFile: (hash) => lab.readFile(hash) }),

    'recipes/find': ({ recipe, paths }) => recipeNamed(recipe).find(paths),
    async 'recipes/download'({ recipe: name }, signal) {
      const { published, find } = recipeNamed(name)
      if (!published) throw new InputError('This recipe has no published files.')
      const host = process.env.LIKENESS_DOWNLOADS ?? 'https://raw.githubusercontent.com'
      const contents = await downloadAll(
        published.map((path) => `${host}/${path}`),
        signal,
        progress,
      )
      const hashes = await Promise.all(contents.map((bytes) => lab.uploads.add(bytes)))
      const sources = Object.entries(find(published)).map(([key, { paths, reading }]): [string, Source] => [
        key,
        { reading, files: paths.map((path) => ({ name: basename(path), hash: hashes[published.indexOf(path)] })) },
      ])
      return Object.fromEntries(sources)
    },
    'recipes/start': ({ recipe, sources, options, createAt }) =>
      lab.startPlan(recipeNamed(recipe).plan(sources, options), createAt),
  }
}
