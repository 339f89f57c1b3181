<script setup lang="ts">
import { computed } from 'vue'
import { wordClasses, type Grammar } from '../../src-main/model/grammars.ts'
import ShortList from './ShortList.vue'

const { grammar } = defineProps<{ grammar: Grammar }>()
const classes = computed(() => wordClasses(grammar))
const reading = computed(() => {
  if (classes.value.length === 1) return 'Here all symbols fall in one class, so no kinds of word were found.'
  return classes.value.every(({ words }) => words.length === 1)
    ? 'Here each symbol is alone in its class, so no kinds of word were found.'
    : ''
})
const share = (probability: number): string => (probability < 0.005 ? '<1%' : `${Math.round(100 * probability)}%`)
</script>

<template>
  <p class="note">
    Symbols of one class can stand in the same places. Beside each is its share of the class. {{ reading }}
  </p>
  <ShortList :rows="classes" label="Word classes" empty="This grammar has no word classes.">
    <template #head>
      <th>Class</th>
      <th>Symbols</th>
    </template>
    <template #default="{ row }">
      <th scope="row">{{ row.name }}</th>
      <td>
        <ul class="row wrap">
          <li v-for="({ symbol, probability }, at) in row.words" :key="at">
            <strong>{{ symbol }}</strong> <span class="note">{{ share(probability) }}</span>
          </li>
        </ul>
      </td>
    </template>
  </ShortList>
</template>

<style scoped>
td {
  width: 100%;
}
ul {
  gap: 4px;
}
li {
  padding: 1px 7px;
  border-radius: 6px;
  background: var(--panel);
}
</style>
