<script setup lang="ts">
// Settings.
</script>

<template>
  <div />
</template>
