<script setup lang="ts">
import { computed, ref } from 'vue'
import { nameOfSymbol, rulesByLeft, type Grammar } from '../../src-main/model/grammars.ts'
import SegmentedChoice from '../components/SegmentedChoice.vue'
import ShortList from './ShortList.vue'

const { grammar } = defineProps<{ grammar: Grammar }>()
const filter = ref('')
const order = ref<'left' | 'probability'>('left')

const all = computed(() => rulesByLeft(grammar).flat())
const rules = computed(() => {
  const wanted = filter.value.split(/\s+/).filter(Boolean)
  const holds = (symbols: number[]): boolean =>
    wanted.every((name) => symbols.some((symbol) => nameOfSymbol(grammar, symbol) === name))
  const found = all.value.filter(({ left, right }) => holds([left, ...right]))
  return order.value === 'left' ? found : found.sort((a, b) => b.probability - a.probability)
})
const shown = (probability: number): string =>
  probability < 0.001 ? probability.toExponential(1) : probability.toFixed(3)
</script>

<template>
  <p class="note">
    A message starts as {{ grammar.nonterminals[0] }}, and each rule replaces its left side by its right side. Click a
    name to see the rules that hold it.
  </p>
  <div class="row">
    <input v-model="filter" class="grow" type="search" placeholder="Name or symbol" aria-label="Find rules" />
    <SegmentedChoice v-model="order" label="Order" :choices="{ left: 'By left side', probability: 'By probability' }" />
  </div>
  <ShortList :rows="rules" label="Rules" empty="No rule holds that.">
    <template #head>
      <th>Rule</th>
      <th class="number">Probability</th>
    </template>
    <template #default="{ row }">
      <td>
        <span class="row wrap">
          <template v-for="(symbol, at) in [row.left, ...row.right]" :key="at">
            <strong v-if="symbol < 0">{{ nameOfSymbol(grammar, symbol) }}</strong>
            <button v-else class="link" @click="filter = nameOfSymbol(grammar, symbol)">
              {{ nameOfSymbol(grammar, symbol) }}
            </button>
            <span v-if="at === 0" class="muted">→</span>
          </template>
        </span>
      </td>
      <td class="number">
        <span class="bar"><span :style="{ width: `${100 * row.probability}%` }" /></span>{{ shown(row.probability) }}
      </td>
    </template>
  </ShortList>
</template>

<style scoped>
.row.wrap {
  gap: 0 8px;
}
.bar {
  display: inline-flex;
  width: 64px;
  height: 6px;
  margin-right: 8px;
  border-radius: 3px;
  background: var(--line);
  vertical-align: 1px;
}
.bar > span {
  border-radius: 3px;
  background: var(--accent);
}
</style>
