// Any figure as a file for print: dark on white, at a fixed size.
import type { Figure, Gallery, Panels } from '../results.ts'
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

/** Pixels per centimetre: of an SVG file, and of a layout whose smallest text then prints at 7 points. */
const perCentimetre = { file: 96 / 2.54, layout: 44 }

function panelsAsSvg(figure: Panels): string {
  if (!figure.print) return sceneAsSvg(panelsScene(figure, Math.max(560, 300 * figure.columns), light))
  const { width, height } = figure.print
  const scene = panelsScene(figure, width * perCentimetre.layout, light, height && height * perCentimetre.layout)
  return sceneAsSvg(scene, undefined, (width * perCentimetre.file) / scene.width)
}

export function figureAsSvg(figure: Exclude<Figure, Gallery>): string {
  switch (figure.type) {
    case 'chart':
    case 'heatmap':
      return chartAsSvg(figure)
    case 'items':
      return mapContentAsSvg(plotContent(figure))
    case 'panels':
      return panelsAsSvg(figure)
    case 'drawing':
      return sceneAsSvg(drawingScene(figure, light))
  }
}
