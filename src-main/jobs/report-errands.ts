// See errands.ts.
import type { ArchivedProject } from '../formats/report/archive.ts'
import type { ReportedProject } from '../formats/report/compose.ts'
import type { Difference } from '../model/report-api.ts'
import type { Link } from './messages.ts'
import type { Repetition } from './repeat-job.ts'

export const reportErrands = {
  async repeat(repetition: Repetition, link: Link): Promise<Difference[]> {
    const { repeatJob } = await import('./repeat-job.ts')
    return repeatJob(repetition, link)
  },

  async report(
    { project, format }: { project: ReportedProject; format: 'html' | 'docx' },
    link: Link,
  ): Promise<Uint8Array> {
    const { compose } = await import('../formats/report/compose.ts')
    const report = await compose(project, link.readFile, (fraction) =>
      link.progress(fraction * (format === 'html' ? 1 : 0.3)),
    )
    if (format === 'html')
      return new TextEncoder().encode((await import('../formats/report/html.ts')).reportAsHtml(report))
    const { reportAsWord } = await import('../formats/report/word.ts')
    return reportAsWord(report, (fraction) => link.progress(0.3 + 0.7 * fraction))
  },

  async archive(project: ArchivedProject, link: Link): Promise<Uint8Array> {
    const { archiveOf } = await import('../formats/report/archive.ts')
    return archiveOf(project, link.readFile, link.progress)
  },
}
