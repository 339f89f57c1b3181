<script setup lang="ts">
import type { Ref } from '../../src-main/model/artifacts.ts'

defineProps<{ inputs?: Record<string, Ref[]>; files?: File[] }>()
</script>

<template>
  <div />
</template>
