import { dirname } from 'node:path'
import type { clusterRequests } from '../model/cluster-api.ts'
import { parseJobSettings, parseSite } from '../model/cluster-settings.ts'
import { InputError } from '../model/errors.ts'
import { planSending } from '../project/cluster/choosing.ts'
import { mergeFiles, type Returned } from '../project/cluster/collecting.ts'
import { copiesItself } from '../project/cluster/engine-copy.ts'
import { exportBundle } from '../project/cluster/exporting.ts'
import type { Calls } from './calls.ts'
import { forgetKey, lastSettings, rememberSettings } from './cluster/known.ts'
import type { Lab } from './lab.ts'

export function clusterCallsOf(lab: Lab): Pick<Calls, keyof typeof clusterRequests> {
  const uploaded = ({ name, hash }: { name: string; hash: string }): Returned => ({
    name,
    read: async () =>
      lab.uploads.read(hash) ?? Promise.reject(new InputError('It is no longer at hand. Choose it again.')),
  })

  return {
    'cluster/state': () => lab.desk.state(),
    'cluster/plan': ({ runs }) => ({
      ...planSending(lab.project.store, runs),
      settings: lastSettings(),
      folder: dirname(lab.project.path),
      copiesItself,
    }),
    async 'cluster/send'({ runs, settings: given }, signal) {
      const [site, settings] = [parseSite(given), parseJobSettings(given)]
      rememberSettings({ ...site, ...settings })
      return { id: await lab.desk.send(runs, site, settings, signal) }
    },
    'cluster/export'({ runs, settings: given, folder }, signal) {
      const settings = parseJobSettings(given)
      let told = 0
      const progress = (fraction: number): void => {
        if (Math.abs(fraction - told) >= 0.01) lab.emit('event', { type: 'errand', fraction: (told = fraction) })
      }
      rememberSettings(settings)
      return exportBundle(lab.project, { runs, settings, folder }, signal, progress)
    },
    'cluster/merge': ({ files }, signal) => mergeFiles(lab.project, files.map(uploaded), signal),
    'cluster/answer': ({ question, answers }) => lab.desk.switchboard.answer(question, answers),
    'cluster/forget-key'(host) {
      forgetKey(host)
      lab.desk.switchboard.changedKey = null
    },
    'cluster/check': ({ id }, signal) => lab.desk.check(id, signal),
    'cluster/cancel': ({ id }) => lab.desk.cancel(id),
    'cluster/recall': ({ id }) => lab.desk.recall(id),
    'cluster/remove': ({ id, files }, signal) => lab.desk.remove(id, files, signal),
  }
}
