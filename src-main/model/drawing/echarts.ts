// The parts of ECharts that we use.
import { BarChart, HeatmapChart, LineChart, ScatterChart } from 'echarts/charts'
import {
  GraphicComponent,
  GridComponent,
  LegendComponent,
  TooltipComponent,
  VisualMapContinuousComponent,
} from 'echarts/components'
import { init as create, setPlatformAPI, use } from 'echarts/core'
import { CanvasRenderer, SVGRenderer } from 'echarts/renderers'
import type { Chart, HeatMap } from '../results.ts'
import { figureOption } from './chart-option.ts'
import { light } from './palette.ts'
import { textWidth } from './scene.ts'

use([BarChart, HeatmapChart, LineChart, ScatterChart, CanvasRenderer, SVGRenderer])
use([GraphicComponent, GridComponent, LegendComponent, TooltipComponent, VisualMapContinuousComponent])

// Without a canvas, ECharts assumes Arial, which is narrower than our first font; legends would then overlap.
if (typeof document === 'undefined')
  setPlatformAPI({
    measureText: (text, font) => ({ width: textWidth(text, Number(/([\d.]+)px/.exec(font ?? '')?.[1] ?? 12)) }),
  })

/** A large heat map is painted over several frames, which ECharts goes on with after disposal unless it is cleared. */
export function init(...settings: Parameters<typeof create>): ReturnType<typeof create> {
  const chart = create(...settings)
  const dispose = chart.dispose.bind(chart)
  chart.dispose = (): void => {
    chart.clear()
    dispose()
  }
  return chart
}

function heatMapSize({ labels, columns = labels }: HeatMap): { width: number; height: number } {
  return { width: Math.min(860, 300 + 40 * columns.length), height: Math.min(800, 200 + 40 * labels.length) }
}

/** For print: always dark on white, whatever the size of the window. */
export function chartAsSvg(figure: Chart | HeatMap): string {
  const size = figure.type === 'chart' ? { width: 640, height: 440 } : heatMapSize(figure)
  const chart = init(null, null, { renderer: 'svg', ssr: true, ...size })
  chart.setOption({ ...figureOption(figure, { theme: light, ...size }), tooltip: undefined })
  // The style sheet holds only hover effects.
  const svg = chart.renderToSVGString().replace(/<style[^]*<\/style>/, '')
  chart.dispose()
  return svg
}
