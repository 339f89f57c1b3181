<script setup lang="ts">
// One figure, or a group of them with a menu.
import { computed, ref, useTemplateRef } from 'vue'
import { figureAsSvg } from '../../src-main/model/drawing/figure-svg.ts'
import type { Figure } from '../../src-main/model/results.ts'
import ChartCanvas from '../charts/ChartCanvas.vue'
import DrawnFigure from '../charts/DrawnFigure.vue'
import SaveFigure from '../charts/SaveFigure.vue'
import PictureGallery from './PictureGallery.vue'
import ItemPlotView from './ItemPlotView.vue'

const { figures } = defineProps<{ figures: Figure[] }>()
// One dimension is rarely what anybody came to see.
const at = ref(
  Math.max(
    0,
    figures.findIndex(({ title }) => !/\b1-D/.test(title)),
  ),
)
const figure = computed(() => figures[at.value])
const plot = useTemplateRef('plot')

function svg(): string | Promise<string> {
  const shown = figure.value
  return shown.type === 'items' || shown.type === 'gallery' ? plot.value!.svg() : figureAsSvg(shown)
}
</script>

<template>
  <section class="stack">
    <div class="row">
      <h2>{{ figures.length > 1 ? figure.group : figure.title }}</h2>
      <select v-if="figures.length > 1" v-model="at" :aria-label="figure.group">
        <option v-for="({ title }, index) in figures" :key="index" :value="index">{{ title }}</option>
      </select>
      <span class="grow" />
      <SaveFigure v-if="figure.type !== 'gallery'" :name="figure.name" :svg="svg" />
    </div>
    <p v-if="figure.note" class="note">{{ figure.note }}</p>
    <PictureGallery v-if="figure.type === 'gallery'" :class="{ paired: figure.paired }" :pictures="figure.pictures" />
    <ItemPlotView v-else-if="figure.type === 'items'" ref="plot" :key="at" class="tall" :figure="figure" />
    <DrawnFigure v-else-if="figure.type === 'panels' || figure.type === 'drawing'" :figure="figure" />
    <ChartCanvas
      v-else
      :class="figure.type === 'chart' || figure.labels.length < 8 ? 'low' : 'tall'"
      :figure="figure"
    />
  </section>
</template>

<style scoped>
section {
  gap: 6px;
}
h2 {
  flex: 0 0 auto;
  max-width: 80%;
}
.low {
  height: 330px;
}
.tall {
  height: 520px;
}
</style>
