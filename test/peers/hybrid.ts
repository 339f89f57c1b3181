// Regenerates PyTorch's losses and gradients for small hybrid networks: node test/peers/hybrid.ts
// LIKENESS_TORCH names a Python with torch.
import { execFileSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { cases, DROPOUT_SEED, masksOf, simulatedBatch, weightsWithBiases } from '../unit/backends/cases.ts'

const described = Object.entries(cases).map(([name, setup]) => {
  const batch = simulatedBatch(setup.architecture)
  const masks = masksOf(setup, batch.labels.length, DROPOUT_SEED)
  return [name, { setup, batch, masks, weights: weightsWithBiases(setup) }]
})
const input = JSON.stringify(Object.fromEntries(described), (_, value) =>
  ArrayBuffer.isView(value) ? [...(value as Float32Array)] : value,
)
const python = process.env.LIKENESS_TORCH ?? process.env.LIKENESS_PYTHON ?? 'python3'
const printed = execFileSync(python, ['-B', join(import.meta.dirname, 'hybrid.py')], { input })
writeFileSync(join(import.meta.dirname, '../unit/backends/fixtures/simulated-pytorch.json'), printed)
