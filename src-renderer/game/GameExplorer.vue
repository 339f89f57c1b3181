<script setup lang="ts">
import { computed } from 'vue'
import type { RunDetail, RunSummary } from '../../src-main/model/runs.ts'
import { saveFile } from '../charts/save.ts'
import { ask } from '../engine.ts'
import { useDialogs } from '../stores/dialogs.ts'
import GameStepper from './GameStepper.vue'
import LanguageActions from './LanguageActions.vue'

const { run } = defineProps<{ run: RunSummary; detail: RunDetail }>()
const dialogs = useDialogs()
const agents = computed(() => ({ run: run.id, output: 'agents' }))

async function saveMessages(): Promise<void> {
  saveFile(await (await ask(`runs/${run.id}/csv?table=messages`)).blob(), `${run.name} messages`, 'csv')
}
</script>

<template>
  <div class="explorer">
    <GameStepper :agents="agents" />
    <div class="actions row wrap">
      <LanguageActions :run="run" />
      <div class="others row">
        <button v-if="detail.tables.some(({ name }) => name === 'messages')" @click="saveMessages">
          Save messages as CSV
        </button>
        <button @click="dialogs.open = { name: 'wizard', wizard: 'game', inputs: { start: [agents] } }">
          Train or test again…
        </button>
      </div>
    </div>
  </div>
</template>

<style scoped>
.explorer {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-height: 0;
}
.others {
  margin-left: auto;
}
.actions {
  flex: none;
  padding: 8px 18px;
  border-top: 1px solid var(--line);
  background: var(--panel);
}
</style>
