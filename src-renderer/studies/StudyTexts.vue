<script setup lang="ts">
const consent = defineModel<string>('consent', { required: true })
const instructions = defineModel<string>('instructions', { required: true })
const debriefing = defineModel<string>('debriefing', { required: true })
</script>

<template>
  <label class="field">
    <span>Consent</span>
    <span class="note">
      Replace this with the text that your ethics committee approved. Nothing is saved before a participant agrees.
    </span>
    <textarea v-model="consent" rows="7" />
  </label>
  <label class="field"><span>Instructions</span><textarea v-model="instructions" rows="6" /></label>
  <label class="field"><span>Debriefing</span><textarea v-model="debriefing" rows="4" /></label>
</template>

<style scoped>
textarea {
  resize: vertical;
}
</style>
