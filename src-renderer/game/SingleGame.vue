<script setup lang="ts">
// One game: what each agent saw and said, and how that changed the other's guess.
import { computed } from 'vue'
import type { Replay } from '../../src-main/model/game-api.ts'
import BitRow from './BitRow.vue'
import SceneView from './SceneView.vue'

const { game } = defineProps<{ game: Replay; captions: string[]; names: string[] }>()
const moments = ['before', 'after'] as const
const won = computed(() => game.speakers.every(({ after }) => after.right))

function seenBy(speaker: number): string {
  const share = speaker === 0 ? game.visible : 1 - game.visible
  if (share === 0 || share === 1) return share === 0 ? 'sees none of it' : 'sees all of it'
  return `sees ${Math.min(99, Math.max(1, Math.round(100 * share)))}% of it`
}
</script>

<template>
  <div class="stack">
    <div class="parts">
      <div class="row part">
        <SceneView :scene="game" />
        <div class="stack tight">
          <strong class="meaning">{{ game.meaning }}</strong>
          <span v-if="game.heldOut" class="note">Held out of training</span>
          <span class="message" :class="won ? 'good' : 'problem'">{{ won ? 'Both right' : 'Not both right' }}</span>
        </div>
      </div>
      <div v-for="({ messages }, speaker) in game.speakers" :key="speaker" class="row part">
        <SceneView :scene="game" :speaker="speaker" />
        <div class="stack tight grow">
          <strong>{{ names[speaker] }}</strong>
          <span class="note">{{ seenBy(speaker) }}, and {{ speaker === 0 ? 'says' : 'replies' }}</span>
          <BitRow v-for="(bits, round) in messages" :key="round" :bits="bits" :title="`Round ${round + 1}`" />
        </div>
      </div>
    </div>

    <div class="sheet">
      <table aria-label="How likely each agent finds each candidate">
        <thead>
          <tr>
            <th scope="col">Candidate</th>
            <template v-for="(choices, speaker) in game.speakers" :key="speaker">
              <th v-for="moment in moments" :key="moment" scope="col">
                {{ names[speaker] }}, {{ moment }}
                <span class="badge" :class="{ problem: !choices[moment].right }">{{
                  choices[moment].right ? 'right' : 'wrong'
                }}</span>
              </th>
            </template>
          </tr>
        </thead>
        <tbody>
          <tr v-for="(caption, at) in game.candidates" :key="at" :class="{ answer: at === game.answer }">
            <th scope="row">{{ captions[caption] }}{{ at === game.answer ? ' ✓' : '' }}</th>
            <template v-for="(choices, speaker) in game.speakers" :key="speaker">
              <td v-for="moment in moments" :key="moment">
                <span class="row">
                  <span class="share">{{ Math.round(100 * choices[moment].beliefs[at]) }}%</span>
                  <span class="grow"
                    ><span class="bar" :class="moment" :style="{ width: `${100 * choices[moment].beliefs[at]}%` }"
                  /></span>
                </span>
              </td>
            </template>
          </tr>
        </tbody>
      </table>
    </div>
    <p class="note">
      Bars show how likely each agent finds each candidate, before and after talking. ✓ marks the answer.
    </p>
  </div>
</template>

<style scoped>
.parts {
  --view: 104px;
  display: grid;
  grid-template-columns: minmax(230px, 3fr) repeat(2, minmax(200px, 4fr));
  gap: 16px;
}
.part {
  align-items: flex-start;
  gap: 12px;
}
.meaning {
  overflow-wrap: anywhere;
}
.part .message {
  align-self: flex-start;
  padding: 3px 9px;
}
.sheet td {
  width: 19%;
}
.sheet tbody :is(th, td) {
  padding-block: 2px;
  font-weight: 400;
}
.sheet .answer > * {
  background: var(--good-soft);
  font-weight: 600;
}
.share {
  width: 34px;
  text-align: right;
}
.bar {
  display: block;
  height: 9px;
  border-radius: 2px;
  background: var(--accent);
}
.bar.before {
  background: var(--muted);
}
</style>
