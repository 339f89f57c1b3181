// The window's only way to the engine. Addresses are relative, since the page's own address holds the launch token.
import type { CallName, Desktop, Replies, Request } from '../src-main/model/api.ts'
import type { StoredFile } from '../src-main/model/artifacts.ts'
import { InputError } from '../src-main/model/errors.ts'
import { limits } from '../src-main/model/limits.ts'
import { counted } from '../src-main/model/words.ts'

export const desktop = (window as { desktop?: Desktop }).desktop

export async function ask(path: string, init?: RequestInit): Promise<Response> {
  const response = await fetch(`api/${path}`, init).catch((error: unknown) => {
    throw init?.signal?.aborted
      ? error
      : new InputError('The engine is not answering. Your project is saved; try again in a moment.')
  })
  if (!response.ok) throw new InputError(((await response.json()) as { error: string }).error)
  return response
}

export async function call<Name extends CallName>(
  name: Name,
  request: Request<Name>,
  signal?: AbortSignal,
): Promise<Replies[Name]> {
  return (await ask(name, { method: 'POST', body: JSON.stringify(request), signal })).json()
}

export function pictureAddress(hash: string): string {
  return `api/pictures/${hash}`
}

export async function upload(
  files: File[],
  signal: AbortSignal,
  progress: (fraction: number) => void,
  nameOf = (file: File): string => file.name,
): Promise<StoredFile[]> {
  if (files.length > limits.files) {
    throw new InputError(
      `That is ${counted(files.length, 'file')}; the limit is ${counted(limits.files, 'file')}. Choose a smaller folder.`,
    )
  }
  const large = files.find(({ size }) => size > limits.fileBytes)
  if (large)
    throw new InputError(
      `“${large.name}” is over the limit of ${limits.fileBytes / 2 ** 20} MB. Save only the columns that are needed.`,
    )
  const stored = new Array<StoredFile>(files.length)
  let [next, done] = [0, 0]
  const work = async (): Promise<void> => {
    while (next < files.length) {
      const at = next++
      const response = await ask('uploads', { method: 'POST', body: files[at], signal })
      stored[at] = { name: nameOf(files[at]), hash: ((await response.json()) as { hash: string }).hash }
      progress(++done / files.length)
    }
  }
  await Promise.all([work(), work(), work()])
  return stored
}
