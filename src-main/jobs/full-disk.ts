import { InputError, messageOf } from '../model/errors.ts'

/** By its message too, since an error loses its code on the way from another thread. */
export function isFullDisk(error: unknown): boolean {
  const code = (error as { code?: string } | null)?.code ?? ''
  return /^(SQLITE_FULL|ENOSPC|EDQUOT)\b/.test(code) || /^(ENOSPC|EDQUOT):/.test(messageOf(error))
}

export function withFullDiskExplained(error: unknown): unknown {
  if (!isFullDisk(error)) return error
  return new InputError(
    'The disk is full, so the run has stopped. Everything saved before, its last checkpoint included, is intact. ' +
      'Make room on the disk, then go on.',
  )
}
