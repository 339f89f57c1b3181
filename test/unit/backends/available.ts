// Which back ends this machine can test.
import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { nativePackage } from '../../../src-main/compute/training/backends/native-package.ts'
import type { Backend } from '../../../src-main/model/device-api.ts'

/** Chromium's graphics card in software. */
export const softwareAdapter = ['/usr/lib/chromium', dirname(process.env.LIKENESS_CHROMIUM ?? '')]
  .map((folder) => join(folder, 'vk_swiftshader_icd.json'))
  .find(existsSync)

export function hasNative() {
  try {
    return !!nativePackage()
  } catch {
    return false
  }
}

/** WebAssembly, WebGPU on the software adapter, and TensorFlow where its binding is built (test/peers/hybrid-native.ts). */
export function availableBackends(): Backend[] {
  delete process.env.LIKENESS_BACKEND
  if (softwareAdapter) process.env.VK_ICD_FILENAMES = softwareAdapter
  else if (process.env.LIKENESS_TEST_ALL)
    throw new Error('Chromium’s software adapter is missing, and this run must not skip.')
  else console.warn('Skipping WebGPU: Chromium’s software adapter was not found.')
  if (!hasNative() && process.env.LIKENESS_TEST_ALL)
    throw new Error('TensorFlow’s binding is not built, and this run must not skip.')
  if (!hasNative()) console.warn('Skipping TensorFlow: its binding is not built. See test/peers/hybrid-native.ts.')
  return ['wasm', ...(softwareAdapter ? ['webgpu' as const] : []), ...(hasNative() ? ['native' as const] : [])]
}
