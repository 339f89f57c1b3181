<script setup lang="ts">
// Report.
</script>

<template>
  <div />
</template>
