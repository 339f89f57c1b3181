<script setup lang="ts">
// Originals beside their varied copies, redrawn as the options change.
import { ref } from 'vue'
import type { Ref } from '../../src-main/model/artifacts.ts'
import { call } from '../engine.ts'
import { useTrial } from './trial.ts'

const { pictures, options } = defineProps<{ pictures: Ref; options: Record<string, unknown> }>()
const page = ref(0)
const preview = useTrial(
  () => ({ pictures, options, page: page.value }),
  (request) => call('copies/preview', request),
)
</script>

<template>
  <section class="stack tight" aria-label="Preview of the copies">
    <div class="row">
      <strong class="grow">Originals and their copies</strong>
      <button type="button" class="link" @click="page++">Others</button>
    </div>
    <div class="grid" :class="{ stale: preview.problem }">
      <template v-for="{ item, pictures: row } in preview.reply" :key="item">
        <img
          v-for="(picture, copy) in row"
          :key="copy"
          :class="{ original: copy === 0 }"
          :src="picture"
          :alt="copy === 0 ? item : `${item}, copy ${copy}`"
          :title="copy === 0 ? item : `${item}, copy ${copy}`"
        />
      </template>
    </div>
    <p v-if="preview.problem" class="message caution">{{ preview.problem }}</p>
    <p v-else-if="!preview.reply" class="note">Drawing the copies…</p>
    <p v-else class="note">People should still see the same thing in every copy.</p>
  </section>
</template>

<style scoped>
.grid {
  display: grid;
  grid-template-columns: repeat(4, minmax(0, 1fr));
  align-content: start;
  gap: 4px;
  aspect-ratio: 4 / 3;
}
/* Above the options, not beside them, there is room for two rows. */
@container (max-width: 619px) {
  .grid {
    aspect-ratio: 2;
  }
  img:nth-child(n + 9),
  .note {
    display: none;
  }
}
.stale {
  opacity: 0.4;
}
img {
  width: 100%;
  border: 1px solid var(--line);
  border-radius: 5px;
}
img.original {
  border: 2px solid var(--accent);
}
</style>
