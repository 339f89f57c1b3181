// Any figure as a file for print: dark on white, at a fixed size.
import type { Figure, Gallery } from '../results.ts'
import { drawingScene } from './drawing-scene.ts'
import { chartAsSvg } from './echarts.ts'
import { mapScene } from './map-scene.ts'
import { firstView, plotContent, type MapContent } from './map.ts'
import { light } from './palette.ts'
import { panelsScene } from './panels-scene.ts'
import { sceneAsSvg } from './scene-svg.ts'

/** Items are shown by name. */
export function mapContentAsSvg(content: MapContent): string {
  return sceneAsSvg(mapScene(content, { ...firstView(), marks: 'labels' }, 900, 760, light))
}

export function figureAsSvg(figure: Exclude<Figure, Gallery>): string {
  switch (figure.type) {
    case 'chart':
    case 'heatmap':
      return chartAsSvg(figure)
    case 'items':
      return mapContentAsSvg(plotContent(figure))
    case 'panels':
      return sceneAsSvg(panelsScene(figure, Math.max(560, 300 * figure.columns), light))
    case 'drawing':
      return sceneAsSvg(drawingScene(figure, light))
  }
}
