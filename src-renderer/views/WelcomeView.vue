<script setup lang="ts">
import icon from '../../resources/icon.svg'
import AppIcon from '../components/AppIcon.vue'
import StartChoices from '../components/StartChoices.vue'
import { useDialogs } from '../stores/dialogs.ts'
import { useLab } from '../stores/lab.ts'

const lab = useLab()
const dialogs = useDialogs()
</script>

<template>
  <main>
    <div class="page stack">
      <header class="row">
        <img :src="icon" alt="" width="56" height="56" />
        <div class="grow">
          <h1>Likeness</h1>
          <p class="muted">Similarity spaces, and the languages that divide them.</p>
        </div>
        <button @click="dialogs.open = { name: 'settings' }"><AppIcon name="settings" /> Settings</button>
        <button @click="dialogs.open = { name: 'manual' }"><AppIcon name="help" /> Manual</button>
      </header>
      <section class="stack">
        <h2 class="caption">Start a project</h2>
        <StartChoices />
      </section>
      <section class="stack">
        <div class="row">
          <h2 class="caption grow">Recent projects</h2>
          <button @click="dialogs.obey({ name: 'new' })"><AppIcon name="add" /> Empty project…</button>
          <button @click="dialogs.obey({ name: 'open' })"><AppIcon name="folder" /> Open a project…</button>
        </div>
        <ul>
          <li v-for="{ name, path } in lab.state?.recent" :key="path">
            <button class="entry" @click="dialogs.obey({ name: 'open-path', path })">
              <strong>{{ name }}</strong>
              <span class="note clipped grow">{{ path }}</span>
            </button>
          </li>
        </ul>
        <p v-if="!lab.state?.recent.length" class="muted">
          A project is one file that holds your data and every result. It is saved as you go.
        </p>
      </section>
    </div>
  </main>
</template>

<style scoped>
main {
  display: flex;
  flex: 1;
  padding: 24px;
  overflow-y: auto;
  background: var(--panel);
}
.page {
  gap: 28px;
  width: 960px;
  max-width: 100%;
  margin: auto;
}
header {
  gap: 16px;
  font-size: 15px;
}
h1 {
  font-size: 28px;
  line-height: 1.15;
}
</style>
