<script setup lang="ts">
// Status.
</script>

<template>
  <div />
</template>
