<script setup lang="ts">
import { computed, shallowReactive } from 'vue'
import { findItems, naturalOrder } from '../../src-main/model/names.ts'
import { counted, named } from '../../src-main/model/words.ts'
import ErrandStatus from '../components/ErrandStatus.vue'
import { pictureAddress } from '../engine.ts'
import { isPicture } from './chosen-files.ts'
import ChosenFiles from './ChosenFiles.vue'
import type { PendingSource } from './source.ts'

const { source, items } = defineProps<{ source: PendingSource; items?: string[] }>()
const emit = defineEmits<{ more: [files: File[]] }>()
const mostShown = 70
/** TIFF and SVG are shown only once they have been converted. */
const unshown = shallowReactive(new Set<string>())

const pictures = computed(() =>
  source.files
    .filter(isPicture)
    .map(({ name, hash }) => ({ item: name.replace(/\.\w+$/, ''), hash }))
    .sort((a, b) => naturalOrder(a.item, b.item)),
)
const unmatched = computed(() => {
  const at = findItems(
    items ?? [],
    pictures.value.map(({ item }) => item),
  )
  const used = new Set(at)
  return {
    items: items?.filter((_, i) => at[i] < 0) ?? [],
    pictures: pictures.value.filter((_, i) => !used.has(i)).map(({ item }) => item),
  }
})
</script>

<template>
  <ChosenFiles :source="source" noun="picture" @more="emit('more', $event)" />
  <ErrandStatus :errand="source.errand" />
  <template v-if="items">
    <p v-if="unmatched.items.length === 0" class="message good" role="status">Every item has a picture.</p>
    <p v-else class="message caution" role="status">
      {{ counted(unmatched.items.length, 'item has', 'items have') }} no picture: {{ named(unmatched.items, 12) }}.
    </p>
    <p v-if="unmatched.pictures.length > 0" class="message caution">
      {{ counted(unmatched.pictures.length, 'picture belongs', 'pictures belong') }} to no item:
      {{ named(unmatched.pictures, 12) }}.
    </p>
  </template>
  <ul class="gallery" tabindex="0" aria-label="Chosen pictures">
    <li v-for="({ item, hash }, at) in pictures.slice(0, mostShown)" :key="at">
      <span v-if="unshown.has(hash)" class="thumbnail unshown note">Shown after import</span>
      <img v-else class="thumbnail" :src="pictureAddress(hash)" alt="" loading="lazy" @error="unshown.add(hash)" />
      <div class="clipped">{{ item }}</div>
    </li>
  </ul>
  <p v-if="pictures.length > mostShown" class="note">and {{ counted(pictures.length - mostShown, 'more picture') }}</p>
</template>

<style scoped>
.gallery {
  --tile: 70px;
}
.unshown {
  display: grid;
  aspect-ratio: 1;
  place-items: center;
  background: var(--panel);
}
</style>
