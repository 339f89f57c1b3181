import type { Progress } from '../model/runs.ts'
import { wholePercent } from '../model/words.ts'
import { printable } from './report.ts'

export function progressPrinter(): { show(progress: Omit<Progress, 'run'>): void; clear(): void } {
  const { stderr } = process
  let last = performance.now()
  return {
    show({ fraction, doing, secondsLeft }) {
      // A terminal rewrites one line; a log gets one now and then.
      if (performance.now() - last < (stderr.isTTY ? 200 : 3_000)) return
      last = performance.now()
      const left = secondsLeft === null ? '' : `, about ${Math.ceil(secondsLeft)} s left`
      const line = printable(`${wholePercent(fraction)}${doing && ` ${doing}`}${left}`)
      stderr.write(stderr.isTTY ? `\r\x1b[K${line}` : `${line}\n`)
    },
    clear: () => void (stderr.isTTY && stderr.write('\r\x1b[K')),
  }
}
