<script setup lang="ts">
import { onBeforeUnmount, useTemplateRef, watchPostEffect } from 'vue'
import { figureOption, pairAt } from '../../src-main/model/drawing/chart-option.ts'
import { init } from '../../src-main/model/drawing/echarts.ts'
import type { Chart, HeatMap } from '../../src-main/model/results.ts'
import { useSize } from '../loading.ts'
import { useSelection } from '../stores/selection.ts'
import { theme } from './theme.ts'

const { figure } = defineProps<{ figure: Chart | HeatMap }>()
const emit = defineEmits<{ pick: [series: number, index: number] }>()
const selection = useSelection()
const element = useTemplateRef('element')
const size = useSize(element)
let chart: ReturnType<typeof init> | undefined

function click(series: number, index: number): void {
  const n = figure.type === 'heatmap' ? figure.labels.length : 0
  const pair =
    figure.type === 'heatmap'
      ? [figure.labels[Math.floor(index / n)], figure.labels[index % n]]
      : pairAt(figure, series, index)
  if (pair && !(figure.type === 'heatmap' && figure.columns)) selection.select(...pair)
  emit('pick', series, index)
}

watchPostEffect(() => {
  if (size.value.width === 0 || size.value.height === 0) return
  if (!chart) {
    chart = init(element.value, null, size.value)
    chart.on('click', ({ seriesIndex, dataIndex }) => click(seriesIndex ?? 0, dataIndex))
  }
  chart.resize(size.value)
  const linked = figure.type === 'heatmap' || figure.items
  chart.setOption(
    figureOption(figure, { theme: theme.value, ...size.value, selected: linked ? selection.items : [] }),
    true,
  )
})
onBeforeUnmount(() => chart?.dispose())
</script>

<template>
  <div ref="element" class="chart" role="img" :aria-label="figure.title" />
</template>

<style scoped>
.chart {
  overflow: hidden;
}
</style>
