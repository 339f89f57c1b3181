<script setup lang="ts">
defineProps<{ runs?: number[] }>()
</script>

<template>
  <div />
</template>
