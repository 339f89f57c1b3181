// WebGPU through Dawn: any recent graphics card, by way of Metal, Direct3D 12 or Vulkan.
import { InputError } from '../../../model/errors.ts'
import type { Started, Wanted } from './backend.ts'

const IMITATIONS = /swiftshader|llvmpipe|lavapipe|basic render|\bwarp\b/i

async function loadDawn(): Promise<GPU> {
  try {
    const { create, globals } = await import('webgpu')
    Object.assign(globalThis, globals)
    // Dawn must outlive all that it makes, and TensorFlow.js looks for it here as it loads.
    return Object.assign(navigator, { gpu: create([]) }).gpu
  } catch (cause) {
    throw new InputError('Its library does not load on this computer, whose system may be too old.', { cause })
  }
}

export async function start({ allowImitation }: Wanted): Promise<Started> {
  const adapter = await (await loadDawn()).requestAdapter({ powerPreference: 'high-performance' })
  if (!adapter) throw new InputError('No graphics card that it can use was found. If there is one, update its driver.')
  const { vendor, architecture, device: model, description, isFallbackAdapter } = adapter.info
  const isImitation = isFallbackAdapter || IMITATIONS.test([architecture, model, description].join(' '))
  if (isImitation && !allowImitation)
    throw new InputError('It found only a graphics card imitated in software, which is slower than the processor.')

  // Most computers without a card have left by now, and are spared the loading of TensorFlow.js.
  const { startOnCard } = await import('./webgpu-card.ts')
  const name = `${vendor} ${model}`.replaceAll('-', ' ').trim()
  return {
    ...(await startOnCard()),
    device: {
      backend: 'webgpu',
      label: `WebGPU on ${isImitation ? 'a graphics card imitated in software' : `the graphics card (${name})`}`,
      hardware: isImitation ? 'imitation' : 'graphics card',
      deterministic: false,
    },
  }
}
