<script setup lang="ts">
// Chains by generations.
import { chainName, type Board, type BoardCell } from '../../src-main/model/chain-experiments.ts'
import { counted } from '../../src-main/model/words.ts'

const { board } = defineProps<{ board: Board }>()
const chosen = defineModel<{ chain: number; generation: number } | null>({ required: true })

const isNext = (chain: number, generation: number): boolean =>
  board.next?.chain === chain && board.next.generation === generation
const isChosen = (chain: number, generation: number): boolean =>
  chosen.value?.chain === chain && chosen.value.generation === generation

/** What the cell shows, and the same in full. */
function textsOf({ state, words, progress }: BoardCell, next: boolean): [string, string] {
  const texts: Record<BoardCell['state'], [string, string]> = {
    later: ['', 'waits for the generation before'],
    free: next ? ['Next', 'next'] : ['Free', 'free'],
    partner: ['1 of 2', 'needs a partner, who is next'],
    running: [`${Math.floor(100 * progress)}%`, 'under way'],
    review: ['Review', 'waits for your review'],
    passed: [`${words}`, counted(words ?? 0, 'word')],
    withdrawn: ['Gone', 'withdrawn'],
  }
  return texts[state]
}
</script>

<template>
  <div class="board" tabindex="0" role="group" aria-label="Board">
    <table>
      <thead>
        <tr>
          <td />
          <th v-for="(_, generation) in board.cells[0]" :key="generation" scope="col">{{ generation }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="(cells, chain) in board.cells" :key="chain">
          <th scope="row">{{ chainName(chain) }}</th>
          <td v-for="(cell, generation) in cells" :key="generation">
            <button
              :class="[cell.state, { next: isNext(chain, generation) }]"
              :disabled="cell.state === 'later'"
              :aria-pressed="isChosen(chain, generation)"
              :aria-label="`${chainName(chain)}${generation}: ${textsOf(cell, isNext(chain, generation))[1]}`"
              :title="cell.participants.join(' and ')"
              @click="chosen = isChosen(chain, generation) ? null : { chain, generation }"
            >
              {{ textsOf(cell, isNext(chain, generation))[0] }}
            </button>
          </td>
        </tr>
      </tbody>
    </table>
  </div>
  <p class="note">
    Chains by generations. A number counts the different words in a finished dynamic set. Click a generation to see it.
  </p>
</template>

<style scoped>
.board {
  overflow-x: auto;
}
table {
  border-spacing: 4px;
}
th {
  color: var(--muted);
  font-weight: 600;
}
td {
  padding: 0;
}
tbody th {
  padding-right: 4px;
}
button {
  display: flex;
  width: 54px;
  height: 36px;
  padding: 0;
  font-size: 12px;
}
button.later {
  border: 1px dashed var(--edge);
}
button.passed {
  border-color: transparent;
  background: var(--good-soft);
  color: var(--good);
  font-size: 13px;
  font-weight: 600;
}
button:is(.running, .partner) {
  border-color: transparent;
  background: var(--accent-soft);
  color: var(--accent);
}
button.review {
  border-color: var(--caution);
  background: var(--caution-soft);
  color: var(--caution);
  font-weight: 600;
}
button.withdrawn {
  border-color: transparent;
  background: var(--alert-soft);
  color: var(--alert);
}
button.next,
button.next:hover:enabled {
  border-color: var(--accent);
  background: var(--accent);
  color: var(--on-accent);
  font-weight: 600;
}
button[aria-pressed='true'] {
  box-shadow: 0 0 0 2px var(--text);
}
</style>
