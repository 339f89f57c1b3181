// Sounds that play by themselves: spoken words, and feedback.
import { getFile } from './link.ts'

let context: AudioContext | undefined
const audio = (): AudioContext => (context ??= new AudioContext())
const words = new Map<string, AudioBuffer>()

/** Browsers keep a page silent until it has been clicked or typed in. */
export function allowSounds(): void {
  for (const event of ['click', 'keydown']) addEventListener(event, () => void audio().resume(), { capture: true })
}

export async function prepareWord(address: string): Promise<void> {
  if (!words.has(address))
    words.set(address, await audio().decodeAudioData(await (await getFile(address)).arrayBuffer()))
}

/** False if the browser keeps it silent. */
export function sayWord(address: string): boolean {
  if (audio().state !== 'running') return false
  const source = new AudioBufferSourceNode(audio(), { buffer: words.get(address) })
  source.connect(audio().destination)
  source.start()
  return true
}

/** Two notes, rising or falling. */
export function chime(right: boolean): void {
  if (audio().state !== 'running') return
  const seconds = 0.14
  for (const [at, frequency] of (right ? [660, 880] : [247, 185]).entries()) {
    const start = audio().currentTime + at * seconds
    const note = new OscillatorNode(audio(), { frequency, type: 'triangle' })
    const loudness = new GainNode(audio())
    loudness.gain.setValueAtTime(0.25, start).exponentialRampToValueAtTime(0.01, start + seconds)
    note.connect(loudness).connect(audio().destination)
    note.start(start)
    note.stop(start + seconds)
  }
}
