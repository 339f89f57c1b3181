import type { Space } from '../../model/artifacts.ts'
import { InputError } from '../../model/errors.ts'
import { table } from '../../model/results.ts'
import { centred, normalised, radiusOf } from '../../science/spaces/geometry.ts'
import { defineAnalysis } from '../analysis.ts'
import { short } from '../ratings/wording.ts'
import { coordinatesTable, dimensionCells, dimensionColumns } from '../spaces/space-results.ts'

function centreOf({ coordinates, dims }: Space): Float64Array {
  return centred(coordinates, dims)
    .slice(0, dims)
    .map((value, k) => coordinates[k] - value)
}

export const normalise = defineAnalysis({
  name: 'normalise',
  title: 'Normalise a space',
  purpose: 'Centres an imported space and scales it to a radius of 1, as the spaces built here already are.',
  stage: 'Spaces',
  inputs: { space: { kind: 'space', label: 'Space', help: 'It stays as it is; the result is a new space.' } },
  options: {},
  outputs: ['space'],
  citations: [],
  methods: () => 'The space was centred on the origin and scaled to a root-mean-square radius of 1.',

  run({ space }, _options, context) {
    const { items, dims, coordinates, name } = space
    const radius = radiusOf(coordinates, dims)
    if (coordinates.every((value, at) => value === coordinates[at % dims]))
      throw new InputError(`All items of “${name}” lie at one point, so it cannot be scaled. Check the coordinates.`)
    const scaled: Space = { kind: 'space', items, dims, coordinates: normalised(coordinates, dims) }
    context.emit(`${dims}d`, `${name}, normalised`, scaled)
    context.progress(1)
    const note =
      'The radius is the root mean squared distance of the items from their centre, whose coordinates follow.'
    return {
      summary: `“${name}” had a radius of ${short(radius)}. It is now centred and has a radius of 1; its shape is the same.`,
      figures: [],
      tables: [
        table<string>(
          { name: 'scaling', title: 'Radius and centre', note },
          { when: 'When', radius: 'Radius', ...dimensionColumns([space], 'd') },
          [
            { when: 'before', radius, ...dimensionCells(centreOf(space), dims, 0, 'd') },
            { when: 'after', radius: 1, ...dimensionCells(new Float64Array(dims), dims, 0, 'd') },
          ],
        ),
        coordinatesTable([scaled], 'Centred, with a root-mean-square radius of 1.'),
      ],
    }
  },
})
