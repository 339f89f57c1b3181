<script setup lang="ts">
// Each word of a language, with what it was said of.
import { computed, ref } from 'vue'
import type { WordColour } from '../../src-main/model/language-api.ts'
import type { Language } from '../../src-main/model/languages.ts'
import { triangleAddress } from '../../src-main/model/triangles.ts'
import { counted } from '../../src-main/model/words.ts'
import { pictureAddress } from '../engine.ts'
import { useThumbnails } from '../stores/artifacts.ts'

const { language, palette } = defineProps<{ language: Language; palette: WordColour[] }>()
/** The word that stands out on the map. */
const chosen = defineModel<string | null>({ required: true })
const PAGE = 50
const MOST_EXAMPLES = 12
const search = ref('')
const listed = ref(PAGE)

const items = computed(() => [...new Set(language.triangles ? [] : language.items)])
const thumbnails = useThumbnails(() => items.value)
const thumbnailOf = computed(() => new Map(items.value.map((item, at) => [item, thumbnails.value[at]])))
const colours = computed(() => new Map(palette.map(({ word, cell }) => [word, cell])))
const hasMeanings = computed(() => language.items.length > 0 || language.attributes.length > 0)

const words = computed(() =>
  [...Map.groupBy(language.messages.keys(), (at) => language.messages[at].normalize('NFC'))].sort(
    ([a, first], [b, second]) => second.length - first.length || a.localeCompare(b, 'en'),
  ),
)
const matching = computed(() => {
  const wanted = search.value.trim().normalize('NFC').toLowerCase()
  return words.value.filter(([word]) => word.toLowerCase().includes(wanted))
})

/** What a word was said of, commonest first: as pictures where there are some, or else by attributes or names. */
function examplesOf(uses: number[]): { name: string; picture?: string; times: number }[] {
  const pictureOf = (at: number): string | undefined => {
    const hash = thumbnailOf.value.get(language.items[at])
    return language.triangles ? triangleAddress(language.triangles[at], 12) : hash && pictureAddress(hash)
  }
  const nameOf = (at: number): string =>
    language.attributes.length > 0 && !pictureOf(at)
      ? language.attributes.map(({ values }) => values[at] ?? 'none').join(', ')
      : (language.items[at] ?? '')
  return [...Map.groupBy(uses, nameOf)]
    .map(([name, alike]) => ({ name, picture: pictureOf(alike[0]), times: alike.length }))
    .sort((a, b) => b.times - a.times)
}

const rows = computed(() =>
  matching.value
    .slice(0, listed.value)
    .map(([word, uses]) => ({ word, uses: uses.length, examples: examplesOf(uses) })),
)
</script>

<template>
  <section class="stack">
    <div class="row wrap">
      <h2>Dictionary</h2>
      <span class="note grow">{{
        counted(words.length, language.symbols === 'letters' ? 'word' : 'different message')
      }}</span>
      <slot />
      <input v-model="search" type="search" aria-label="Find a word" placeholder="Find a word" />
    </div>
    <div class="sheet">
      <table aria-label="Dictionary">
        <thead>
          <tr>
            <th>Word</th>
            <th>Uses</th>
            <th v-if="hasMeanings" class="wide">Said of</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="{ word, uses, examples } in rows" :key="word">
            <td class="word">
              <button
                v-if="colours.has(word)"
                class="entry"
                title="Show it on the map"
                :aria-current="word === chosen"
                @click="chosen = word === chosen ? null : word"
              >
                <span class="swatch" :style="{ background: colours.get(word) }" /><bdi>{{ word || '(empty)' }}</bdi>
              </button>
              <bdi v-else>{{ word || '(empty)' }}</bdi>
            </td>
            <td>{{ uses }}</td>
            <td v-if="hasMeanings">
              <div class="row wrap examples">
                <template v-for="{ name, picture, times } in examples.slice(0, MOST_EXAMPLES)" :key="name">
                  <img
                    v-if="picture"
                    class="thumbnail"
                    :src="picture"
                    :alt="name"
                    :title="name"
                    width="36"
                    height="36"
                  />
                  <span v-else class="badge">{{ name }}{{ times > 1 ? ` × ${times}` : '' }}</span>
                </template>
                <span v-if="examples.length > MOST_EXAMPLES" class="note"
                  >and {{ examples.length - MOST_EXAMPLES }} more</span
                >
              </div>
            </td>
          </tr>
        </tbody>
      </table>
    </div>
    <p v-if="matching.length === 0" class="note">No word matches.</p>
    <p v-if="matching.length > listed">
      <button @click="listed += PAGE">Show more words</button>
    </p>
  </section>
</template>

<style scoped>
section {
  gap: 6px;
}
.wide {
  width: 70%;
}
.word bdi {
  display: block;
  width: max-content;
  max-width: 280px;
  overflow-wrap: anywhere;
}
.swatch {
  flex: none;
  width: 14px;
  height: 14px;
  border-radius: 3px;
}
.examples {
  gap: 3px;
}
</style>
