<script setup lang="ts">
import { computed, ref } from 'vue'
import type { Scene } from '../../src-main/model/agents.ts'
import SceneView from './SceneView.vue'

const { scenes, captions } = defineProps<{ scenes: Scene[]; captions: string[] }>()
const SHOWN = 3
const first = ref(0)
const shown = computed(() => scenes.slice(first.value, first.value + SHOWN))
const distractors = ({ candidates, answer }: Scene): string =>
  candidates
    .toSpliced(answer, 1)
    .map((caption) => captions[caption].replace(/^there is an? /, ''))
    .join(', ')
</script>

<template>
  <section class="stack" aria-label="Preview of the games">
    <div class="row">
      <strong class="grow">What the two agents see</strong>
      <button type="button" class="link" @click="first = (first + SHOWN) % scenes.length">Others</button>
    </div>
    <div class="games">
      <span v-for="heading in ['Whole', 'First agent', 'Second agent', 'To choose from']" :key="heading" class="note">{{
        heading
      }}</span>
      <template v-for="(scene, at) in shown" :key="at">
        <SceneView v-for="speaker in [null, 0, 1]" :key="String(speaker)" :scene="scene" :speaker="speaker" />
        <p class="offered">
          <strong>{{ captions[scene.candidates[scene.answer]] }}</strong>
          <span v-if="scene.heldOut" class="badge caution">held out</span>
          <br /><span class="note">{{ distractors(scene) }}</span>
        </p>
      </template>
    </div>
    <p class="note">
      {{
        scenes[0].picture
          ? 'White is hidden. Often one agent sees none of the object,'
          : 'One agent gets the item’s coordinates and the other nothing,'
      }}
      so both can be right only by talking.
    </p>
  </section>
</template>

<style scoped>
.games {
  --view: 92px;
  display: grid;
  grid-template-columns: repeat(3, var(--view)) minmax(0, 1fr);
  gap: 8px;
}
.offered {
  max-height: 128px;
  overflow: hidden;
  line-height: 1.25;
  overflow-wrap: anywhere;
}
.badge {
  margin-left: 4px;
}
</style>
