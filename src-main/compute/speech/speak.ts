// Invented words as sound, in one voice on every computer.
import { execFile } from 'node:child_process'
import { extname } from 'node:path'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import { InputError } from '../../model/errors.ts'
import { pronunciationOf } from './pronunciation.ts'

const program = fileURLToPath(new URL(`./espeak-process${extname(import.meta.url)}`, import.meta.url))
const voice = ['-v', 'en-us', '-s', '140']
const headerBytes = 44
const samplesPerSecond = 22_050
// Starting the program takes longer than speaking a whole language, so words share a run and are cut apart at pauses.
const wordsPerRun = 50
const pause = '<break time="1000ms"/>'
const leastPause = 0.7 * samplesPerSecond
const mostKept = 2_000

/** Per pronunciation. They are kept in memory only, since participants may withdraw their words. */
const kept = new Map<string, Promise<Uint8Array>>()

function cutAtPauses(wav: Buffer): Buffer[] {
  const stretches: { start: number; end: number }[] = []
  for (let at = headerBytes; at + 1 < wav.length; at += 2) {
    if (wav.readInt16LE(at) === 0) continue
    const last = stretches.at(-1)
    if (last && at - last.end < 2 * leastPause) last.end = at + 2
    else stretches.push({ start: at, end: at + 2 })
  }
  return stretches.map(({ start, end }) => {
    const file = Buffer.concat([wav.subarray(0, headerBytes), wav.subarray(start, end)])
    file.writeUInt32LE(file.length - 8, 4)
    file.writeUInt32LE(end - start, headerBytes - 4)
    return file
  })
}

async function synthesise(pronunciations: string[]): Promise<Uint8Array[]> {
  const text = pronunciations.map((phonemes) => `[[${phonemes}]] ${pause}`).join(' ')
  const { stdout } = await promisify(execFile)(process.execPath, [program, ...voice, '-m', text], {
    encoding: 'buffer',
    maxBuffer: 64 * 2 ** 20,
    timeout: 120_000,
    windowsHide: true,
  }).catch(() => {
    throw new InputError(
      'The speech program, eSpeak NG, did not run. Try again; if it fails again, the researcher should reinstall Likeness.',
    )
  })
  const sounds = cutAtPauses(stdout)
  if (sounds.length === pronunciations.length) return sounds
  // One of them was silent, so the cuts cannot be trusted.
  if (pronunciations.length === 1) return [stdout]
  const singly = []
  for (const one of pronunciations) singly.push(...(await synthesise([one])))
  return singly
}

/** A WAV file per word, or null for a word that cannot be pronounced. */
export function speak(words: string[]): Promise<(Uint8Array | null)[]> {
  if (kept.size > mostKept) kept.clear()
  const pronunciations = words.map(pronunciationOf)
  const missing = [...new Set(pronunciations)].filter((one) => one && !kept.has(one))
  while (missing.length > 0) {
    const some = missing.splice(0, wordsPerRun)
    const sounds = synthesise(some)
    sounds.catch(() => some.forEach((one) => kept.delete(one)))
    for (const [at, one] of some.entries())
      kept.set(
        one,
        sounds.then((all) => all[at]),
      )
  }
  return Promise.all(pronunciations.map((one) => kept.get(one) ?? null))
}
