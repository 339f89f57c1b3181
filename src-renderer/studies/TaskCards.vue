<script setup lang="ts" generic="Card extends { name: string; title: string; purpose: string }">
const { columns = 2 } = defineProps<{ label: string; cards: Card[]; chosen: unknown; columns?: number }>()
defineEmits<{ choose: [card: Card] }>()
</script>

<template>
  <fieldset :aria-label="label" :style="{ gridTemplateColumns: `repeat(${columns}, 1fr)` }">
    <label v-for="card in cards" :key="card.name" :class="{ chosen: card.name === chosen }">
      <span class="row">
        <input type="radio" name="task" :checked="card.name === chosen" @change="$emit('choose', card)" />
        <strong>{{ card.title }}</strong>
      </span>
      <span class="muted">{{ card.purpose }}</span>
    </label>
  </fieldset>
</template>

<style scoped>
fieldset {
  display: grid;
  gap: 12px;
}
label {
  display: flex;
  flex-direction: column;
  gap: 3px;
  padding: 12px 14px;
  border: 1px solid var(--line);
  border-radius: 9px;
  cursor: pointer;
}
.chosen {
  border-color: var(--accent);
  background: var(--accent-soft);
}
</style>
