// Fetches files patiently: small ones into memory, and large ones to the disk, from where a later call carries on.
import { constants, existsSync } from 'node:fs'
import { mkdir, open, readFile, rename, rm, writeFile, type FileHandle } from 'node:fs/promises'
import { dirname } from 'node:path'
import { setTimeout as wait } from 'node:timers/promises'

/** Attempts in a row that get no further. */
const ATTEMPTS = 4
const SILENCE_MILLISECONDS = 30_000

/** A failure that trying again will not cure. */
class Refusal extends Error {}

interface Wanted {
  url: string
  mostBytes: number
  progress?(bytes: number): void
  signal?: AbortSignal
}

export interface Download extends Wanted {
  path: string
}

/** Where the bytes go. `version` is the server's mark of the file that they belong to. */
interface Destination {
  /** Another program has fetched the whole file meanwhile. */
  overtaken?(): boolean
  held(): Promise<{ size: number; version: string }>
  restart(version: string): Promise<void>
  write(bytes: Uint8Array, at: number): Promise<void>
}

async function fetchRest({ url, mostBytes, progress, signal }: Wanted, destination: Destination): Promise<void> {
  const silence = new AbortController()
  const timer = setTimeout(() => silence.abort(new Error('the server stopped answering')), SILENCE_MILLISECONDS)
  try {
    const { size, version } = await destination.held()
    // With If-Range, a server whose file has changed since sends all of it again.
    const rest = size > 0 && { range: `bytes=${size}-`, ...(version && { 'if-range': version }) }
    const { status, headers, body } = await fetch(url, {
      signal: AbortSignal.any(signal ? [signal, silence.signal] : [silence.signal]),
      headers: { 'accept-encoding': 'identity', ...rest },
    })
    if (destination.overtaken?.()) return
    if (status === 416 || (status === 206 && !headers.get('content-range')?.startsWith(`bytes ${size}-`))) {
      await destination.restart('')
      throw new Error('the server could not carry on from where it stopped')
    }
    if ((status !== 200 && status !== 206) || !body) {
      throw new (status >= 500 || status === 429 || status === 408 ? Error : Refusal)(`the server answered ${status}`)
    }
    if (headers.get('content-type')?.includes('text/html')) {
      throw new Refusal('a web page came instead of the file; this network may need you to sign in')
    }
    if (status === 200) await destination.restart(headers.get('etag') ?? '')
    let at = status === 200 ? 0 : size
    for await (const bytes of body as unknown as AsyncIterable<Uint8Array>) {
      timer.refresh()
      if (at + bytes.length > mostBytes) throw new Refusal('it is far larger than it should be')
      await destination.write(bytes, at)
      at += bytes.length
      progress?.(at)
    }
  } finally {
    clearTimeout(timer)
    silence.abort()
  }
}

async function fetchPatiently(wanted: Wanted, destination: Destination): Promise<void> {
  const { signal } = wanted
  for (let failures = 0, furthest = 0; ;) {
    try {
      return await fetchRest(wanted, destination)
    } catch (error) {
      signal?.throwIfAborted()
      if (destination.overtaken?.()) return
      const { size } = await destination.held()
      failures = size > furthest ? 1 : failures + 1
      furthest = Math.max(furthest, size)
      if (error instanceof Refusal || failures === ATTEMPTS) {
        throw error instanceof TypeError ? new Error('the connection failed') : error
      }
      await wait(250 * 2 ** (failures - 1), undefined, { signal })
    }
  }
}

function onDisk(part: FileHandle, path: string): Destination {
  const [versionPath, existed] = [`${path}.version`, existsSync(path)]
  let seen = 0
  return {
    overtaken: () => !existed && existsSync(path),
    held: async () => ({
      size: (seen = (await part.stat()).size),
      version: await readFile(versionPath, 'utf8').catch(() => ''),
    }),
    // Two programs may fetch the same file at once. Neither wipes what the other began meanwhile, and both write by
    // position, so the same bytes go to the same places.
    async restart(version) {
      if (seen > 0) await part.truncate()
      await writeFile(versionPath, version)
    },
    async write(bytes, at) {
      for (let done = 0; done < bytes.length;) done += (await part.write(bytes, done, null, at + done)).bytesWritten
    },
  }
}

/** The message of what it throws is the reason, in a few words. */
export async function download(wanted: Download): Promise<void> {
  const { path } = wanted
  await mkdir(dirname(path), { recursive: true })
  const part = await open(`${path}.part`, constants.O_RDWR | constants.O_CREAT)
  const destination = onDisk(part, path)
  try {
    await fetchPatiently(wanted, destination)
  } finally {
    await part.close()
  }
  // A part that was begun after the other program's rename is unfinished, and must not replace the whole file.
  if (destination.overtaken?.()) return rm(`${path}.part`, { force: true })
  await rename(`${path}.part`, path).catch((error: unknown) => {
    if (!existsSync(path)) throw error
  })
  await rm(`${path}.version`, { force: true })
}

/** As `download`, for a file that is small enough to start afresh at each attempt. */
export async function downloadBytes(wanted: Wanted): Promise<Uint8Array> {
  let parts: Uint8Array[] = []
  await fetchPatiently(wanted, {
    held: async () => ({ size: 0, version: '' }),
    restart: async () => void (parts = []),
    write: async (bytes, at) => void (at === 0 ? (parts = [bytes]) : parts.push(bytes)),
  })
  return Buffer.concat(parts)
}
