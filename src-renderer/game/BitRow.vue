<script setup lang="ts">
defineProps<{ bits: number[] }>()
</script>

<template>
  <span class="bits" role="img" :aria-label="`Message ${bits.join(' ')}`">
    <span v-for="(bit, at) in bits" :key="at" :class="{ on: bit === 1 }">{{ bit }}</span>
  </span>
</template>

<style scoped>
.bits {
  display: flex;
  flex-wrap: wrap;
  gap: 2px;
}
.bits span {
  width: 17px;
  border: 1px solid var(--edge);
  border-radius: 3px;
  font-size: 12px;
  text-align: center;
}
.bits .on {
  border-color: var(--text);
  background: var(--text);
  color: var(--surface);
}
</style>
