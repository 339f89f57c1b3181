<script setup lang="ts">
import { computed, ref } from 'vue'
import type { Ref } from '../../src-main/model/artifacts.ts'
import type { Grammar } from '../../src-main/model/grammars.ts'
import { call } from '../engine.ts'
import { useLoaded } from '../loading.ts'
import ShortList from './ShortList.vue'

const { grammar, source, firstSeed } = defineProps<{ grammar: Grammar; source: Ref; firstSeed: number }>()
const emit = defineEmits<{ pick: [message: string] }>()
const seed = ref(firstSeed)
const samples = useLoaded(
  () => ({ grammar: { run: source.run, output: source.output }, seed: seed.value }),
  (request) => call('grammar/samples', request),
)
const attested = computed(() => new Set([...grammar.induction, ...grammar.evaluation].map(({ text }) => text)))
</script>

<template>
  <div class="row">
    <p class="note grow">
      Messages made up by the grammar. A new one is either a good guess or overgeneration. Click one to draw its tree.
    </p>
    <button class="small" @click="seed++">Draw others</button>
  </div>
  <ShortList v-if="samples" :rows="samples" label="Samples" empty="This grammar hardly ever finishes a message.">
    <template #head>
      <th>Message</th>
      <th v-if="attested.size > 0">In the data</th>
    </template>
    <template #default="{ row }">
      <td>
        <button class="link" @click="emit('pick', row)">{{ row }}</button>
      </td>
      <td v-if="attested.size > 0" class="muted">{{ attested.has(row) ? 'Yes' : 'No, new' }}</td>
    </template>
  </ShortList>
  <p v-else class="muted" role="status">Drawing samples…</p>
</template>
