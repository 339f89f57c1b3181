import type { Artifact } from './artifacts.ts'
import type { OutputSummary } from './runs.ts'
import { counted } from './words.ts'

function contents(artifact: Artifact): string {
  if ('description' in artifact) return artifact.description
  if (artifact.kind === 'scorecard') return counted(artifact.scores.length, 'score')
  if (artifact.kind === 'language') return counted(artifact.messages.length, 'message')
  if (artifact.kind === 'chains') return counted(artifact.chains.length, 'chain')
  if (artifact.kind === 'directions') return counted(artifact.directions.length, 'direction')
  if (artifact.kind === 'pictures' || artifact.kind === 'placements') return counted(artifact.items.length, 'picture')
  const items = counted(artifact.items.length, 'item')
  switch (artifact.kind) {
    case 'judgements':
      return `${items}, ${counted(artifact.raters.length, 'rater')}, ${counted(artifact.value.length, 'rating')}`
    case 'categories':
      return `${items}, ${counted(new Set(artifact.category.filter(Boolean)).size, 'category', 'categories')}`
    case 'features':
      return `${items}, ${counted(artifact.features.length, 'feature')}`
    case 'space':
      return `${items}, ${counted(artifact.dims, 'dimension')}`
    case 'mapping':
      return `${artifact.features}, ${counted(artifact.space.dims, 'dimension')}`
    default:
      return items
  }
}

export function describeArtifact(artifact: Artifact): Pick<OutputSummary, 'kind' | 'description' | 'fit'> {
  const described = { kind: artifact.kind, description: contents(artifact), fit: null }
  if (artifact.kind !== 'space' || !artifact.fit) return described
  const { algorithm, stress1, metricStress, nonmetricStress } = artifact.fit
  return { ...described, fit: { dims: artifact.dims, algorithm, stress1, metricStress, nonmetricStress } }
}
