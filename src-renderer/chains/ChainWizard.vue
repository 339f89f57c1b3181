<script setup lang="ts">
import type { Ref } from '../../src-main/model/artifacts.ts'
import DesignWizard from '../studies/DesignWizard.vue'

// Every wizard is given these; an experiment starts from nothing.
defineProps<{ inputs?: Record<string, Ref[]>; files?: File[] }>()
</script>

<template>
  <DesignWizard chains />
</template>
