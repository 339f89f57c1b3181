<script setup lang="ts">
import type { Ref } from '../../src-main/model/artifacts.ts'
import ErrandStatus from '../components/ErrandStatus.vue'
import { upload } from '../engine.ts'
import { useErrand } from '../loading.ts'
import { useLab } from '../stores/lab.ts'
import FilePicker from '../wizard/FilePicker.vue'

/** The network places pictures in `space`, if that is the one it learned. */
const { space } = defineProps<{ space?: Ref }>()
const lab = useLab()
const errand = useErrand()

const take = (chosen: File[]): Promise<void> =>
  errand.run('Copying', async (signal) => {
    const files = await upload(chosen, signal, (fraction) => (errand.fraction = fraction))
    const inputs = { space: space ? [{ run: space.run, output: space.output }] : [] }
    await lab.start([{ analysis: 'import-network', inputs, options: { files } }])
  })
</script>

<template>
  <FilePicker label="Import weights…" small @chosen="take" />
  <ErrandStatus :errand="errand" />
</template>
