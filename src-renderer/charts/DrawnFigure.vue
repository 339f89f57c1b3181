<script setup lang="ts">
// Panels are laid out for the width at hand. A drawing keeps its layout, and shrinks to fit.
import { computed, useTemplateRef, watchPostEffect } from 'vue'
import { drawingScene } from '../../src-main/model/drawing/drawing-scene.ts'
import { panelsScene } from '../../src-main/model/drawing/panels-scene.ts'
import type { Drawing, Panels } from '../../src-main/model/results.ts'
import { useSize } from '../loading.ts'
import { paint } from './paint.ts'
import { theme } from './theme.ts'

const { figure } = defineProps<{ figure: Panels | Drawing }>()
const canvas = useTemplateRef('canvas')
const size = useSize(useTemplateRef('room'))
const width = computed(() => size.value.width)

const scene = computed(() =>
  figure.type === 'drawing'
    ? drawingScene(figure, theme.value)
    : panelsScene(figure, Math.max(width.value, 200 * figure.columns), theme.value),
)
const scale = computed(() => Math.min(1, width.value / scene.value.width))

watchPostEffect(() => {
  if (canvas.value && scale.value > 0) paint(canvas.value, scene.value, [], scale.value)
})
</script>

<template>
  <div ref="room">
    <canvas ref="canvas" role="img" :aria-label="figure.title" :style="{ maxWidth: `${scene.width}px` }" />
  </div>
</template>

<style scoped>
canvas {
  display: block;
  width: 100%;
  margin: 0 auto;
}
</style>
