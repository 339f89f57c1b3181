<script setup lang="ts">
import { onMounted, ref, useTemplateRef } from 'vue'
import { useDialogs } from '../stores/dialogs.ts'
import IconButton from './IconButton.vue'

/** A `precious` dialog asks before it closes, since it holds work that is not saved. */
const { precious } = defineProps<{ title: string; large?: boolean; precious?: boolean }>()
const asking = ref(false)
const dialogs = useDialogs()
const element = useTemplateRef('element')
onMounted(() => element.value?.showModal())

function dismiss(): void {
  if (precious) asking.value = true
  else element.value?.close()
}
</script>

<template>
  <dialog ref="element" :class="{ large }" :aria-label="title" @close="dialogs.close" @cancel.self.prevent="dismiss">
    <div class="top row">
      <h2 class="grow">{{ title }}</h2>
      <IconButton icon="close" label="Close" @click="dismiss" />
    </div>
    <div v-if="asking" class="message caution row" role="alert">
      <span class="grow">Close without saving your changes?</span>
      <button class="small" @click="element?.close()">Discard them</button
      ><button class="small" @click="asking = false">Go on editing</button>
    </div>
    <div class="middle">
      <nav v-if="$slots.list" :aria-label="title"><slot name="list" /></nav>
      <div class="content stack grow"><slot /></div>
    </div>
    <div v-if="$slots.buttons" class="bottom row"><slot name="buttons" /></div>
  </dialog>
</template>

<style scoped>
dialog[open] {
  display: flex;
  flex-direction: column;
  width: 560px;
  max-width: calc(100vw - 40px);
  max-height: calc(100vh - 40px);
  padding: 0;
  border: 1px solid var(--line);
  border-radius: 12px;
  background: var(--surface);
  box-shadow: var(--shadow);
  color: inherit;
}
dialog.large {
  width: 1100px;
  height: 740px;
}
dialog::backdrop {
  background: rgb(12 16 28 / 0.5);
}
.top {
  padding: 10px 12px 10px 20px;
  border-bottom: 1px solid var(--line);
}
dialog > .message {
  padding-inline: 20px;
  border-radius: 0;
}
.middle {
  display: flex;
  flex: 1;
  min-height: 0;
}
nav {
  flex: none;
  max-width: 260px;
  min-width: 180px;
  padding: 12px;
  overflow-y: auto;
  border-right: 1px solid var(--line);
  background: var(--panel);
}
.content {
  padding: 18px 20px;
  scroll-padding-bottom: 110px; /* room for a form's buttons, which stay in view */
  overflow-y: auto;
}
.bottom {
  justify-content: flex-end;
  padding: 10px 20px;
  border-top: 1px solid var(--line);
}
</style>
