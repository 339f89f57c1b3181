<script setup lang="ts">
import { computed, shallowRef, useTemplateRef } from 'vue'
import { firstView, plotContent } from '../../src-main/model/drawing/map.ts'
import { shortNumber } from '../../src-main/model/drawing/numbers.ts'
import type { ItemPlot } from '../../src-main/model/results.ts'
import MapCanvas from '../charts/MapCanvas.vue'
import { mapAsSvg } from '../charts/save.ts'
import { useThumbnails } from '../stores/artifacts.ts'
import { useSelection } from '../stores/selection.ts'

const { figure } = defineProps<{ figure: ItemPlot }>()
const selection = useSelection()
const thumbnails = useThumbnails(() => figure.items)
const view = shallowRef(firstView())
const map = useTemplateRef('map')

const content = computed(() => ({
  ...plotContent(figure),
  hasPicture: thumbnails.value.map(Boolean),
  selected: new Set(selection.items.map((name) => figure.items.indexOf(name)).filter((at) => at >= 0)),
}))
const describe = (item: number): string =>
  `${figure.xLabel}: ${shortNumber(figure.x[item] ?? NaN)}\n${figure.yLabel}: ${shortNumber(figure.y[item] ?? NaN)}`

function resize(event: Event): void {
  view.value = { ...view.value, size: (event.target as HTMLInputElement).valueAsNumber }
}

defineExpose({ svg: () => mapAsSvg(content.value, view.value, map.value!.size, thumbnails.value) })
</script>

<template>
  <div class="plot">
    <MapCanvas
      ref="map"
      v-model:view="view"
      :content="content"
      :thumbnails="thumbnails"
      :label="figure.title"
      :describe="describe"
      in-page
    />
    <label v-if="thumbnails.some(Boolean)" class="row note"
      >Picture size
      <input type="range" min="0.4" max="2.5" step="0.1" :value="view.size" @input="resize" />
    </label>
  </div>
</template>

<style scoped>
.plot {
  display: grid;
  grid-template-rows: minmax(0, 1fr) auto;
}
</style>
