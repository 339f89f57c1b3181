<script setup lang="ts">
import type { Wizard } from '../../src-main/model/fields.ts'
import { useDialogs, type Dialog } from '../stores/dialogs.ts'
import AppIcon, { type IconName } from './AppIcon.vue'

const dialogs = useDialogs()
const recipe = (name: string): Dialog => ({ name: 'recipe', recipe: name })
const wizard = (name: Wizard): Dialog => ({ name: 'wizard', wizard: name })
const choices: [opens: Dialog, icon: IconName, title: string, text: string][] = [
  [recipe('own'), 'table', 'Your own data', 'A matrix or your participants’ files, with any pictures.'],
  [recipe('sample'), 'seed', 'Try the sample', 'Generated drawings and simulated raters. Works offline.'],
  [{ name: 'design' }, 'people', 'Collect ratings', 'Design a task, and run it with participants in the lab.'],
  [recipe('noun'), 'book', 'The NOUN study', '64 novel objects, from Horst and Hout’s published ratings.'],
  [recipe('shapes'), 'shapes', 'The Shapes study', '60 line drawings in categories, with rated features.'],
  [
    wizard('chain-data'),
    'triangle',
    'The flatlanders study',
    'Analyse the published chains, or others in their format.',
  ],
  [wizard('chain-experiment'), 'chain', 'Run chains', 'Each participant learns the last one’s language.'],
  [wizard('game'), 'speech', 'Agents that talk', 'Pairs, pools and communities invent a language.'],
  [wizard('grammar'), 'tree', 'Find a grammar', 'From a file of messages to rules you can read.'],
]
</script>

<template>
  <div class="choices">
    <button v-for="[opens, icon, title, text] in choices" :key="title" @click="dialogs.open = opens">
      <span class="picture"><AppIcon :name="icon" :size="24" /></span>
      <span class="stack tight">
        <strong>{{ title }}</strong>
        <span class="muted">{{ text }}</span>
      </span>
    </button>
  </div>
</template>

<style scoped>
.choices {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(270px, 1fr));
  gap: 12px;
}
button {
  justify-content: flex-start;
  gap: 14px;
  padding: 16px;
  border-color: var(--line);
  border-radius: 10px;
  text-align: left;
}
button:hover:enabled {
  border-color: var(--accent);
  background: var(--surface);
}
strong {
  font-size: 15px;
}
.picture {
  display: grid;
  flex: none;
  width: 46px;
  height: 46px;
  place-items: center;
  border-radius: 10px;
  background: var(--accent-soft);
  color: var(--accent);
}
</style>
