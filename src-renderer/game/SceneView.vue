<script setup lang="ts">
// What is shown in a game: the whole of it, or what one speaker sees.
import { computed } from 'vue'
import type { Scene } from '../../src-main/model/agents.ts'
import { pictureAddress } from '../engine.ts'
import { useThumbnails } from '../stores/artifacts.ts'
import ViewPicture from './ViewPicture.vue'

const { scene, speaker = null } = defineProps<{ scene: Scene; speaker?: number | null }>()
const seen = computed(() => (speaker === null ? 1 : speaker === 0 ? scene.visible : 1 - scene.visible))
const label = computed(() =>
  seen.value === 0 ? 'Nothing' : seen.value < 1 ? `Part of: ${scene.meaning}` : scene.meaning,
)
const picture = computed(
  () =>
    scene.picture && {
      thing: scene.picture.thing,
      view: speaker === null ? undefined : { cut: scene.picture.cut, speaker },
    },
)
const thumbnails = useThumbnails(() => (scene.picture ? [] : [scene.meaning]))
</script>

<template>
  <ViewPicture v-if="picture" class="view" :picture="picture" :label="label" />
  <img v-else-if="seen > 0 && thumbnails[0]" class="view thumbnail" :src="pictureAddress(thumbnails[0])" :alt="label" />
  <div v-else class="view words" :class="{ muted: seen === 0 }">{{ label }}</div>
</template>

<style scoped>
.view {
  flex: none;
  width: var(--view, 112px);
  height: var(--view, 112px);
  border: 1px solid var(--edge);
  border-radius: 6px;
}
.words {
  display: grid;
  place-items: center;
  padding: 6px;
  overflow: hidden;
  background: var(--panel);
  text-align: center;
  overflow-wrap: anywhere;
}
</style>
