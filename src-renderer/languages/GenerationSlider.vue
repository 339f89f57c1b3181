<script setup lang="ts">
// Steps through a chain's generations, by hand or by itself.
import { onBeforeUnmount, ref, useId } from 'vue'

const { numbers } = defineProps<{ numbers: number[] }>()
/** A position in `numbers`. */
const at = defineModel<number>({ required: true })
const id = useId()
const MILLISECONDS = 1_100
const timer = ref<number | null>(null)

function stop(): void {
  if (timer.value !== null) clearInterval(timer.value)
  timer.value = null
}

function play(): void {
  if (at.value >= numbers.length - 1) at.value = 0
  timer.value = window.setInterval(() => {
    const next = Math.min(at.value + 1, numbers.length - 1)
    at.value = next
    if (next === numbers.length - 1) stop()
  }, MILLISECONDS)
}
onBeforeUnmount(stop)
</script>

<template>
  <div class="row grow">
    <button class="play" @click="timer === null ? play() : stop()">{{ timer === null ? 'Play' : 'Pause' }}</button>
    <label :for="id">Generation</label>
    <input
      :id="id"
      v-model.number="at"
      class="grow"
      type="range"
      min="0"
      :max="numbers.length - 1"
      :aria-valuetext="String(numbers[at])"
      @input="stop"
    />
    <strong class="number">{{ numbers[at] }}</strong>
  </div>
</template>

<style scoped>
.play {
  width: 60px;
}
.number {
  min-width: 22px;
  font-variant-numeric: tabular-nums;
}
</style>
