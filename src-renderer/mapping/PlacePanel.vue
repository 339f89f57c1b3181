<script setup lang="ts">
import { computed } from 'vue'
import type { Ref } from '../../src-main/model/artifacts.ts'
import { nearestTo } from '../../src-main/model/drawing/neighbours.ts'
import { twoDecimals, twoDigits } from '../../src-main/model/drawing/numbers.ts'
import ErrandStatus from '../components/ErrandStatus.vue'
import { pictureAddress } from '../engine.ts'
import { useDialogs } from '../stores/dialogs.ts'
import { useLab } from '../stores/lab.ts'
import { useSelection } from '../stores/selection.ts'
import ImportNetwork from '../training/ImportNetwork.vue'
import FilePicker from '../wizard/FilePicker.vue'
import type { Placing } from './placing.ts'

const props = defineProps<{ placing: Placing; space: Ref }>()
const { placing } = props
const lab = useLab()
const dialogs = useDialogs()
const selection = useSelection()
const mostListed = 60

function learn(analysis: 'mapping' | 'train'): void {
  const { run, output } = props.space
  const space = [{ run, output }]
  dialogs.open = { name: 'analyse', analysis, inputs: analysis === 'train' ? { space } : { space, network: [] } }
}

const score = computed(() =>
  placing.mapping?.scores.find(
    ({ regressor, targets }) => regressor === placing.mapping?.model?.regressor && targets === 'correct',
  ),
)
const placed = computed(() => {
  const { placements, space } = placing
  if (!placements || !space) return []
  const rated = space.items.length - placements.items.length
  return placements.thumbnails.slice(0, mostListed).map((thumbnail, at) => ({
    thumbnail,
    name: space.items[rated + at],
    nearest: space.items[nearestTo(space, rated + at, 1, rated)[0].item],
  }))
})
</script>

<template>
  <section v-if="!placing.chosen" class="stack tight">
    <h2>Place new pictures</h2>
    <p class="note">
      Likeness can learn from the rated pictures where one that nobody has rated belongs. No mapping has been learned
      for this space yet.
    </p>
    <p><button class="small" @click="learn('mapping')">Learn a mapping…</button></p>
    <p class="note">That builds on a ready network, and usually does best. You can also use a network of your own.</p>
    <div class="row wrap">
      <button class="small" @click="learn('train')">Train a network…</button>
      <ImportNetwork :space="space" />
    </div>
  </section>
  <template v-else>
    <section v-if="placing.placements" class="stack tight" aria-label="New pictures">
      <h2>New pictures</h2>
      <ul>
        <li v-for="{ name, thumbnail, nearest } in placed" :key="name">
          <button class="entry" :aria-current="selection.items.includes(name)" @click="selection.select(name)">
            <img class="thumbnail" :src="pictureAddress(thumbnail)" alt="" width="34" height="34" />
            <span class="grow clipped">{{ name }}</span>
            <span class="note clipped">near {{ nearest }}</span>
          </button>
        </li>
      </ul>
      <p v-if="placing.placements.items.length > mostListed" class="note">The report lists them all.</p>
      <p class="note">
        The dashed circle is the typical error: half of the held-out pictures landed within
        {{ twoDigits(placing.placements.typicalError) }} of their true points.
      </p>
    </section>
    <section class="drop stack tight">
      <strong>Drop new pictures on the map</strong>
      <p><FilePicker label="Choose pictures…" small @chosen="placing.place" /></p>
      <p class="note">They should be photographed or drawn like the rated ones.</p>
    </section>
    <ErrandStatus :errand="placing.errand" />
    <section class="stack tight">
      <label class="field">
        <span>Mapping</span>
        <select v-model="placing.chosen">
          <option v-for="output in placing.offered" :key="output.run" :value="output">
            {{ lab.run(output.run)?.name }}
          </option>
        </select>
      </label>
      <template v-if="score && placing.mapping?.model">
        <p class="note">
          Test R² {{ twoDecimals(score.test.r2) }}; typical error {{ twoDigits(placing.mapping.model.typicalError) }}.
        </p>
        <p v-if="score.test.r2 < 0.1" class="message caution">
          This is hardly better than guessing the centre. Try other features, more items, or a space that fits better.
        </p>
      </template>
      <label class="row"><input v-model="placing.showHeldOut" type="checkbox" /> Held-out predictions</label>
      <p class="note">Each line ends where its picture was placed while the mapping had not seen it.</p>
      <div class="row wrap">
        <button class="small" @click="learn('mapping')">Learn another…</button>
        <button class="small" @click="learn('train')">Train a network…</button>
        <ImportNetwork :space="space" />
      </div>
    </section>
  </template>
</template>

<style scoped>
h2 {
  font-size: 13px;
}
.drop {
  padding: 14px;
  border: 1.5px dashed var(--edge);
  border-radius: 10px;
  text-align: center;
}
button.entry {
  height: auto;
  padding: 3px 6px;
}
button.entry .note {
  max-width: 45%;
}
</style>
