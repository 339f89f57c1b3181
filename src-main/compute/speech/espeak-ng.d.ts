declare module 'espeak-ng' {
  export default function espeak(settings: { arguments: string[] }): Promise<{
    FS: { readFile(path: string): Uint8Array }
  }>
}
