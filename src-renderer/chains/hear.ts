import { call } from '../engine.ts'

let context: AudioContext | undefined

/** Speaks a word as participants will hear it. */
export async function hear(word: string): Promise<void> {
  context ??= new AudioContext()
  const { sound } = await call('chains/speak', { word })
  const bytes = Uint8Array.from(atob(sound), (letter) => letter.charCodeAt(0))
  const source = new AudioBufferSourceNode(context, { buffer: await context.decodeAudioData(bytes.buffer) })
  source.connect(context.destination)
  source.start()
}
