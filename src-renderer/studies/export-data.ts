import type { SessionKind, StudySummary } from '../../src-main/model/studies.ts'
import { saveFile } from '../charts/save.ts'
import { ask } from '../engine.ts'

export async function exportData(study: StudySummary, kind: SessionKind, signal: AbortSignal): Promise<void> {
  const zipped = await (await ask(`studies/${study.id}/${kind}/export`, { signal })).blob()
  saveFile(zipped, `${study.name}, version ${study.version}${kind === 'real' ? '' : `, ${kind}`}`, 'zip')
}
