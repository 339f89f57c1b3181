import type { Drawing } from '../results.ts'
import { colourAt, type Theme } from './palette.ts'
import type { Scene, Shape } from './scene.ts'

const roles = ['text', 'muted', 'grid', 'axis', 'accent', 'alert', 'background'] as const

/** Gives the colours that a drawing names by their role. */
export function drawingScene(
  { width, height, shapes }: Pick<Drawing, 'width' | 'height' | 'shapes'>,
  theme: Theme,
): Scene {
  const colour = (name: string): string => {
    const role = roles.find((one) => one === name)
    return role ? theme[role] : /^series\d+$/.test(name) ? colourAt(theme, Number(name.slice('series'.length))) : name
  }
  const themed = (shape: Shape): Shape => {
    switch (shape.type) {
      case 'text':
        return { ...shape, colour: colour(shape.colour) }
      case 'clipped':
        return { ...shape, shapes: shape.shapes.map(themed) }
      case 'picture':
        return { ...shape, border: colour(shape.border) }
      default:
        return { ...shape, fill: shape.fill && colour(shape.fill), stroke: shape.stroke && colour(shape.stroke) }
    }
  }
  return { width, height, background: theme.background, shapes: shapes.map(themed), targets: [], centre: [0, 0] }
}
