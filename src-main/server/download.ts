// Fetches the files of a published study, a few at a time.
import { downloadBytes } from '../compute/download.ts'
import { InputError, messageOf } from '../model/errors.ts'

const filesAtOnce = 4
/** The published files are all far smaller. */
const mostBytes = 64 * 2 ** 20

async function downloadOne(url: string, signal: AbortSignal): Promise<Uint8Array> {
  try {
    return await downloadBytes({ url, mostBytes, signal })
  } catch (error) {
    signal.throwIfAborted()
    throw new InputError(
      `“${url.split('/').at(-1)}” could not be downloaded from ${new URL(url).host}: ${messageOf(error)}. ` +
        'Check your internet connection and try again, or choose a folder that holds the files.',
    )
  }
}

/** Fetches every address, trying each again after a passing fault. The first lasting one stops the rest. */
export async function downloadAll(
  urls: string[],
  signal: AbortSignal,
  progress: (fraction: number) => void,
): Promise<Uint8Array[]> {
  const stop = new AbortController()
  const contents = new Array<Uint8Array>(urls.length)
  let next = 0
  let done = 0
  const work = async (): Promise<void> => {
    while (next < urls.length) {
      const index = next++
      contents[index] = await downloadOne(urls[index], AbortSignal.any([signal, stop.signal]))
      progress(++done / urls.length)
    }
  }
  try {
    await Promise.all(Array.from({ length: filesAtOnce }, work))
    return contents
  } finally {
    stop.abort()
  }
}
