import type { Stage } from '../../src-main/model/fields.ts'

/** In the order of every list of runs or analyses. */
export const stages: Stage[] = ['Stimuli', 'Judgements', 'Spaces', 'Models', 'Languages']
