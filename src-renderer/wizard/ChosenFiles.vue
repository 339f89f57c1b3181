<script setup lang="ts">
import { computed, ref } from 'vue'
import { naturalOrder } from '../../src-main/model/names.ts'
import { counted, named } from '../../src-main/model/words.ts'
import IconButton from '../components/IconButton.vue'
import FilePicker from './FilePicker.vue'
import type { PendingSource } from './source.ts'

const { source } = defineProps<{ source: PendingSource; noun: string }>()
const emit = defineEmits<{ more: [files: File[]] }>()
const listed = ref(false)
const mostListed = 500
const files = computed(() => source.files.toSorted((a, b) => naturalOrder(a.name, b.name)))
</script>

<template>
  <div class="row">
    <strong>{{ counted(source.files.length, noun) }}</strong>
    <span class="grow clipped muted">{{
      named(
        files.map(({ name }) => name),
        3,
      )
    }}</span>
    <button
      v-if="source.files.length > 1"
      type="button"
      class="small"
      :aria-expanded="listed"
      @click="listed = !listed"
    >
      List
    </button>
    <FilePicker :label="`Add ${noun}s…`" small @chosen="emit('more', $event)" />
    <button type="button" class="small" @click="source.clear">
      Remove {{ source.files.length > 1 ? 'them' : 'it' }}
    </button>
  </div>
  <ul v-if="listed" class="sheet">
    <li v-for="(file, at) in files.slice(0, mostListed)" :key="at" class="row">
      <span class="grow clipped">{{ file.name }}</span>
      <span v-if="source.preview?.used?.includes(file.name)" class="badge">Read as data</span>
      <IconButton icon="close" :label="`Remove ${file.name}`" @click="source.remove(file)" />
    </li>
  </ul>
</template>

<style scoped>
ul {
  flex: none;
  max-height: 160px;
  padding-left: 10px;
}
</style>
