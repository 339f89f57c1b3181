import { existsSync, renameSync, rmSync, writeFileSync } from 'node:fs'

interface Writing {
  /** Where the content is put first. Processes that may write at the same moment need one each. */
  unfinished?: string
  /** Waits until the content is on the disk, so that it outlasts a power cut. */
  flush?: boolean
  mode?: number
}

/** A kill or a full disk at any moment leaves either the old file or the new one. */
export function writeWhole(
  path: string,
  content: Uint8Array | string,
  { unfinished = `${path}.part`, ...options }: Writing = {},
): void {
  try {
    writeFileSync(unfinished, content, options)
    renameSync(unfinished, path)
  } catch (error) {
    if (existsSync(unfinished)) rmSync(unfinished)
    throw error
  }
}
