import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join, resolve } from 'node:path'
import { InputError } from '../../../model/errors.ts'

function installedFolder(): string | undefined {
  try {
    return dirname(createRequire(import.meta.url).resolve('@tensorflow/tfjs-node-gpu/package.json'))
  } catch {
    return undefined
  }
}

/** The folder of @tensorflow/tfjs-node-gpu. LIKENESS_TENSORFLOW names a copy that was built elsewhere. */
export function nativePackage(): string {
  const own = process.env.LIKENESS_TENSORFLOW
  const folder = own ? resolve(own) : installedFolder()
  if (folder && existsSync(join(folder, 'lib'))) return folder
  if (own) throw new InputError(`LIKENESS_TENSORFLOW names ${folder}, which holds no built copy of tfjs-node-gpu.`)
  if (process.platform === 'darwin' || process.arch !== 'x64')
    throw new InputError('It is made only for Windows and Linux on Intel or AMD processors.')
  throw new InputError(
    'It is not installed. It comes with the CUDA variant of Likeness, but WebGPU can use an NVIDIA card without it.',
  )
}
