<script setup lang="ts">
// Draws the most probable parse of a message that was typed or picked.
import { computed, useId } from 'vue'
import { light } from '../../src-main/model/drawing/palette.ts'
import { sceneAsSvg } from '../../src-main/model/drawing/scene-svg.ts'
import { Parser, type Parse } from '../../src-main/model/grammar-parser.ts'
import { symbolsOf } from '../../src-main/model/grammar-symbols.ts'
import { grammarLimits, type Grammar } from '../../src-main/model/grammars.ts'
import { named } from '../../src-main/model/words.ts'
import SaveFigure from '../charts/SaveFigure.vue'
import { theme } from '../charts/theme.ts'
import { treeInWords, treeScene } from './tree-layout.ts'

const { grammar } = defineProps<{ grammar: Grammar }>()
const message = defineModel<string>({ required: true })
const id = useId()
const parser = computed(() => new Parser(grammar))

const outcome = computed((): { parse?: Parse; problem?: string } => {
  // What is already written as the grammar's symbols is not cut again.
  const spaced = symbolsOf(message.value, 'symbols')
  const symbols = parser.value.unknownIn(spaced).length === 0 ? spaced : symbolsOf(message.value, grammar.units)
  if (symbols.length === 0) return {}
  if (symbols.length > grammarLimits.symbolsPerMessage) {
    return { problem: `A message may have at most ${grammarLimits.symbolsPerMessage} symbols.` }
  }
  const unknown = parser.value.unknownIn(symbols)
  if (unknown.length > 0) {
    const hint = grammar.units === 'symbols' && symbols.length === 1 ? ' Put a space between symbols.' : ''
    return { problem: `Not covered: the grammar does not know ${named(unknown)}.${hint}` }
  }
  const parse = parser.value.parse(symbols)
  return parse
    ? { parse }
    : { problem: 'Not covered: the grammar knows these symbols, but no rules give this sequence.' }
})

const scene = computed(() => outcome.value.parse && treeScene(outcome.value.parse.tree, theme.value))
const picture = computed(() => scene.value && `data:image/svg+xml,${encodeURIComponent(sceneAsSvg(scene.value))}`)
const forSaving = (): string => sceneAsSvg(treeScene(outcome.value.parse!.tree, light))
const chance = (bits: number): string =>
  bits < 30 ? `1 in ${Number((2 ** bits).toPrecision(3)).toLocaleString('en-US')}` : 'under 1 in a billion'
</script>

<template>
  <section class="stack" aria-label="Parse tree">
    <div class="field">
      <label :for="id">Message</label>
      <input
        :id="id"
        v-model="message"
        autocomplete="off"
        spellcheck="false"
        placeholder="Type one, or pick one from a list"
      />
    </div>
    <template v-if="outcome.parse">
      <div class="row">
        <p class="note grow" role="status">
          Its most probable parse costs {{ outcome.parse.bits.toFixed(1) }} bits, a chance of
          {{ chance(outcome.parse.bits) }}.
        </p>
        <SaveFigure name="parse tree" :svg="forSaving" />
      </div>
      <div class="tree" tabindex="0" role="group" aria-label="Drawing">
        <img :src="picture" :alt="`Parse tree: ${treeInWords(outcome.parse.tree)}`" />
      </div>
    </template>
    <p v-else-if="outcome.problem" class="message caution" role="status">{{ outcome.problem }}</p>
  </section>
</template>

<style scoped>
.tree {
  flex: 1;
  min-height: 0;
  overflow: auto;
}
img {
  display: block;
  margin: 0 auto;
}
</style>
