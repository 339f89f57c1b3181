import { planFor } from '../recipes/collected.ts'
import type { Plan } from '../recipes/recipe.ts'

/** Pairs that do not link all stimuli are averaged and screened, and give no space. */
export function ratingPlanFor(...given: Parameters<typeof planFor>): Plan {
  const plan = planFor(...given)
  if (!given[0].conducted.scattered) return plan
  const steps = plan.steps.filter(({ analysis }) => ['collect', 'aggregate', 'raters'].includes(analysis))
  return { steps, show: steps[1].key! }
}
