<script setup lang="ts">
// Line drawings on a 16 × 16 grid.
const paths = {
  add: 'M8 3v10M3 8h10',
  minus: 'M3 8h10',
  close: 'M4 4l8 8M12 4l-8 8',
  play: 'M5 3l8 5-8 5z',
  save: 'M8 2v8M5 7l3 3 3-3M3 13h10',
  rename: 'M3 13l.7-3L11 2.7 13.3 5 6 12.3z',
  delete: 'M3 4.5h10M6.5 4.5v-2h3v2M4.5 4.5l.5 9h6l.5-9',
  fit: 'M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10',
  folder: 'M2 4h4l1.5 1.5H14V13H2z',
  home: 'M2.5 8L8 3l5.5 5M4 7v6h8V7',
  tick: 'M3 8.5l3.5 3.5L13 4.5',
  table: 'M2 3h12v10H2zM2 6.5h12M2 9.8h12M6 3v10',
  book: 'M8 4.5C6.5 3 4 3 2 3.5v9C4 12 6.5 12 8 13.5c1.5-1.5 4-1.5 6-1v-9C12 3 9.5 3 8 4.5zM8 4.5v9',
  shapes: 'M5 2l3 5H2zM9.5 3h4v4h-4zM8 9a2.5 2.5 0 100 5 2.5 2.5 0 000-5z',
  people:
    'M6 3a2.3 2.3 0 100 4.6A2.3 2.3 0 006 3zM1.5 13.5c0-5 9-5 9 0M10.5 3.3a2.2 2.2 0 010 4.1M12 10c1.5 .6 2.5 1.7 2.5 3.5',
  chain:
    'M3.5 6.2a1.8 1.8 0 100 3.6 1.8 1.8 0 000-3.6zM12.5 6.2a1.8 1.8 0 100 3.6 1.8 1.8 0 000-3.6zM5.5 8h5M8.2 6.3L10 8 8.2 9.7',
  speech: 'M2 2.5h8v5.5H6l-2.3 2V8H2zM12 6h2v5.5h-1.7v2l-2.3-2H7V10',
  tree: 'M8 2.5L2.5 13.5M8 2.5l5.5 11M10.7 8L8 13.5',
  triangle: 'M3 13L7 3l6.5 8.5z',
  settings: 'M2 4.5h12M2 11.5h12M5.5 2.5v4M10.5 9.5v4',
  report: 'M3.5 2h6l3 3v9h-9zM6 8h4M6 11h4',
  help: 'M5.5 6a2.5 2.5 0 113.7 2.2C8.4 8.7 8 9.2 8 10M8 12.7v.3',
  seed: 'M3 13C2 6 6 3 13 3c0 7-3 11-10 10zM3 13l6-6',
}
export type IconName = keyof typeof paths
const { size = 16 } = defineProps<{ name: IconName; size?: number }>()
</script>

<template>
  <svg viewBox="0 0 16 16" :width="size" :height="size" aria-hidden="true"><path :d="paths[name]" /></svg>
</template>

<style scoped>
svg {
  flex: none;
  fill: none;
  stroke: currentColor;
  stroke-linecap: round;
  stroke-linejoin: round;
  stroke-width: 1.5;
}
path {
  vector-effect: non-scaling-stroke;
}
</style>
