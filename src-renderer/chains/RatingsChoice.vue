<script setup lang="ts">
// One of the project's outputs of a kind, or none. It is left out while the project has no such output.
import type { Kind, Ref } from '../../src-main/model/artifacts.ts'
import { useLab } from '../stores/lab.ts'

defineProps<{ label: string; kind: Kind; none: string }>()
const chosen = defineModel<Ref | undefined>()
const lab = useLab()
</script>

<template>
  <label v-if="lab.outputsOf(kind).length > 0" class="row">
    {{ label }}
    <select v-model="chosen">
      <option :value="undefined">{{ none }}</option>
      <option
        v-for="{ run, output, description } in lab.outputsOf(kind)"
        :key="`${run} ${output}`"
        :value="{ run, output }"
      >
        {{ lab.run(run)?.name }} ({{ description }})
      </option>
    </select>
  </label>
</template>
