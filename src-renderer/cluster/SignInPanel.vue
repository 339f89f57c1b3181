<script setup lang="ts">
// One question on the way into a cluster. What is typed goes to the engine and is kept nowhere.
import { onMounted, ref, useTemplateRef } from 'vue'
import type { ClusterState } from '../../src-main/model/cluster-api.ts'
import { call } from '../engine.ts'
import { useCluster } from './cluster-store.ts'

const { question } = defineProps<{ question: NonNullable<ClusterState['question']> }>()
defineEmits<{ cancel: [] }>()
const cluster = useCluster()
const typed = ref(question.kind === 'secrets' ? question.prompts.map(() => '') : [])
const answered = ref(false)
const form = useTemplateRef('form')
onMounted(() => (form.value?.querySelector('input') ?? form.value)?.focus())

async function answer(): Promise<void> {
  answered.value = true
  const answers = question.kind === 'host-key' ? [question.fingerprint] : typed.value
  await call('cluster/answer', { question: question.id, answers })
  await cluster.refresh()
}
</script>

<template>
  <form ref="form" class="stack" tabindex="-1" aria-label="Signing in" @submit.prevent="answer">
    <template v-if="question.kind === 'host-key'">
      <h3>Is this really {{ question.host }}?</h3>
      <p>This computer has not met it before. It identifies itself by this host key:</p>
      <p class="message key">{{ question.fingerprint }}</p>
      <p>
        Compare it with the fingerprint that your computing centre publishes. Likeness then remembers it, and refuses to
        sign in if it ever changes.
      </p>
    </template>
    <template v-else>
      <h3>Sign in</h3>
      <p v-if="question.note" class="message">{{ question.note }}</p>
      <label v-for="({ label, hidden }, at) in question.prompts" :key="at" class="field">
        <span>{{ label || 'Answer' }}</span>
        <input v-model="typed[at]" :type="hidden ? 'password' : 'text'" autocomplete="off" spellcheck="false" />
      </label>
      <p class="note">Likeness never stores what you type here.</p>
    </template>
    <div class="row">
      <button class="primary" :disabled="answered">
        {{ question.kind === 'host-key' ? 'It matches: trust it' : 'Continue' }}
      </button>
      <button type="button" @click="$emit('cancel')">Cancel</button>
    </div>
  </form>
</template>

<style scoped>
form {
  width: 480px;
  max-width: 100%;
  margin: 40px auto;
  outline: 0;
}
h3 {
  font-size: 18px;
}
.key {
  font-family: ui-monospace, Consolas, monospace;
}
</style>
