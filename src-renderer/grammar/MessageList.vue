<script setup lang="ts">
import { computed, ref } from 'vue'
import type { Grammar } from '../../src-main/model/grammars.ts'
import { counted } from '../../src-main/model/words.ts'
import ShortList from './ShortList.vue'

const { grammar, uncovered } = defineProps<{ grammar: Grammar; uncovered?: boolean }>()
const emit = defineEmits<{ pick: [message: string] }>()
const filter = ref('')

const all = computed(() =>
  (['evaluation', 'induction'] as const).flatMap((set) =>
    grammar[set].filter(({ bits }) => !uncovered || bits === null).map((message) => ({ ...message, set })),
  ),
)
const rows = computed(() => {
  const wanted = ` ${filter.value.trim().replace(/\s+/g, ' ')} `
  return all.value.filter(({ text }) => !wanted.trim() || ` ${text} `.includes(wanted))
})
</script>

<template>
  <p v-if="all.length === 0" class="muted">The grammar covers every message.</p>
  <template v-else>
    <p class="note">
      {{
        uncovered
          ? `The grammar cannot produce ${counted(all.length, 'distinct message')}. Click one to see why.`
          : 'Click a message to draw its tree. Fewer bits mean that the grammar expects it more.'
      }}
    </p>
    <input v-model="filter" type="search" placeholder="A sequence of symbols" aria-label="Find messages" />
    <ShortList :rows="rows" :label="uncovered ? 'Messages not covered' : 'Messages'" empty="No message holds that.">
      <template #head>
        <th>Message</th>
        <th>Set</th>
        <th class="number">Times</th>
        <th v-if="!uncovered" class="number">Bits</th>
      </template>
      <template #default="{ row }">
        <td>
          <button class="link" @click="emit('pick', row.text)">{{ row.text || '(empty)' }}</button>
        </td>
        <td class="muted set">{{ row.set }}</td>
        <td class="number">{{ row.count }}</td>
        <td v-if="!uncovered" class="number">{{ row.bits?.toFixed(1) ?? 'not covered' }}</td>
      </template>
    </ShortList>
  </template>
</template>

<style scoped>
.set {
  white-space: nowrap;
}
</style>
