<script setup lang="ts">
// A picture of the shape world, painted exactly as a network is given it.
import { useTemplateRef, watchPostEffect } from 'vue'
import { paintPictures, PICTURE_SIDE, type Picture } from '../../src-main/model/game-pictures.ts'

const { picture } = defineProps<{ picture: Picture; label: string }>()
const canvas = useTemplateRef('canvas')

watchPostEffect(() => {
  const levels = paintPictures([picture])
  const image = new ImageData(PICTURE_SIDE, PICTURE_SIDE)
  for (let pixel = 0; pixel < PICTURE_SIDE ** 2; pixel++) {
    for (let k = 0; k < 4; k++) image.data[4 * pixel + k] = k < 3 ? levels[3 * pixel + k] : 255
  }
  canvas.value?.getContext('2d')?.putImageData(image, 0, 0)
})
</script>

<template>
  <canvas ref="canvas" :width="PICTURE_SIDE" :height="PICTURE_SIDE" role="img" :aria-label="label" />
</template>
