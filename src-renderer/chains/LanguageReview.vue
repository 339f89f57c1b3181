<script setup lang="ts">
// The dynamic set of one generation, word by word, with a way to replace a word before it is taught.
import { computed, ref, shallowRef, useTemplateRef, watch } from 'vue'
import type { Review } from '../../src-main/model/chain-experiments.ts'
import { triangleAddress } from '../../src-main/model/triangles.ts'
import { counted } from '../../src-main/model/words.ts'
import ErrandStatus from '../components/ErrandStatus.vue'
import { call, pictureAddress } from '../engine.ts'
import { useErrand, useLoaded } from '../loading.ts'
import { hear } from './hear.ts'

/** `followed`: the next generation has begun. */
const { attempt, followed } = defineProps<{ attempt: number; followed: boolean }>()
const errand = useErrand()
const changes = ref(0)
const review = useLoaded(
  () => [attempt, followed, changes.value],
  () => call('chains/review', { attempt }),
)

const facts = computed(() => {
  const { words, miniTests, refusals, successes } = review.value!
  return [
    counted(words.length, 'different word'),
    miniTests.total > 0 && `${miniTests.right} of ${miniTests.total} mini-tests right`,
    refusals !== null && counted(refusals, 'refusal'),
    successes && `${successes.right} of ${successes.total} trials succeeded`,
  ].filter(Boolean)
})

const replacing = shallowRef<Review['words'][number] | null>(null)
const taught = ref('')
const reason = ref('A real word')
const field = useTemplateRef('field')
watch(replacing, (now) => (taught.value = now && now.taught !== now.word ? now.taught : ''))
watch([replacing, field], () => field.value?.focus(), { flush: 'post' })

const replace = (by: string, why: string): Promise<void> =>
  errand.run('Saving', async () => {
    await call('chains/replace', { attempt, word: replacing.value!.word, taught: by, reason: why })
    replacing.value = null
    changes.value++
  })
</script>

<template>
  <template v-if="review">
    <p class="muted">{{ facts.join(' · ') }}</p>
    <form v-if="replacing && review.changeable" class="message stack" @submit.prevent="replace(taught, reason)">
      <div class="row wrap">
        <label class="row">
          In place of “{{ replacing.word }}”, teach
          <input ref="field" v-model="taught" required size="14" spellcheck="false" autocomplete="off" />
        </label>
        <label class="row grow">Reason <input v-model="reason" class="grow" required /></label>
      </div>
      <div class="row">
        <span class="grow note">The typed word is still the one that is analysed.</span>
        <button v-if="replacing.taught !== replacing.word" type="button" @click="replace(replacing.word, 'Undone')">
          Teach it as typed
        </button>
        <button type="button" @click="replacing = null">Cancel</button>
        <button class="primary">Replace the word</button>
      </div>
    </form>
    <ErrandStatus :errand="errand" />
    <p v-for="{ word, taught: by, reason: why, at } in review.replacements" :key="at" class="note">
      {{ new Date(at).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' }) }}: “{{ word }}” is taught as
      “{{ by }}”. {{ why }}
    </p>
    <ul class="words" tabindex="0" aria-label="Words">
      <li v-for="one in review.words" :key="one.word">
        <div class="row">
          <strong dir="auto">
            <template v-if="one.taught !== one.word"
              ><s class="muted">{{ one.word }}</s> {{ ' ' }}</template
            >{{ one.taught }}
          </strong>
          <span class="grow" />
          <button
            class="link"
            :aria-label="`Hear ${one.taught}`"
            @click="errand.run('Speaking', () => hear(one.taught))"
          >
            Hear
          </button>
          <button v-if="review.changeable" class="link" :aria-label="`Replace ${one.word}`" @click="replacing = one">
            Replace
          </button>
        </div>
        <div class="items">
          <img
            v-for="{ name, triangle, thumbnail, picture } in one.stimuli"
            :key="name"
            class="thumbnail"
            :src="triangle ? triangleAddress(triangle, 14) : pictureAddress(thumbnail ?? picture!)"
            :alt="triangle ? '' : name"
          />
        </div>
      </li>
    </ul>
  </template>
</template>

<style scoped>
.words {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(200px, 1fr));
  gap: 8px;
  max-height: 340px;
  overflow-y: auto;
}
li {
  padding: 6px 8px;
  border-radius: 7px;
  background: var(--panel);
}
strong {
  overflow-wrap: anywhere;
}
.link {
  font-size: 12px;
}
.items {
  display: flex;
  flex-wrap: wrap;
  gap: 3px;
  margin-top: 4px;
}
img {
  width: 42px;
  height: 42px;
  border-radius: 3px;
}
</style>
