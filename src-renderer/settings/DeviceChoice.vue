<script setup lang="ts">
// Which device trains networks, why the others cannot, and the user's choice among them.
import { computed, ref, shallowRef } from 'vue'
import { backendLabels, type Backend, type Device, type DeviceSurvey } from '../../src-main/model/device-api.ts'
import type { DeviceWish } from '../../src-main/model/device-api.ts'
import ErrandStatus from '../components/ErrandStatus.vue'
import { call } from '../engine.ts'
import { useErrand } from '../loading.ts'
import { useDialogs } from '../stores/dialogs.ts'

const about: Record<Backend, string> = {
  native: 'For NVIDIA graphics cards with CUDA. Without one, it uses the processor.',
  webgpu: 'For most recent graphics cards, including those of Macs and laptops.',
  wasm: 'Works on every computer. The same seed always gives exactly the same network.',
}

const dialogs = useDialogs()
const errand = useErrand()
const survey = shallowRef<DeviceSurvey>()
const choice = ref<DeviceWish>('automatic')

const ready = computed(() => survey.value?.devices.filter((device): device is Device => 'label' in device) ?? [])
const inUse = computed(() => ready.value.find(({ backend }) => backend === survey.value?.inUse))
const caution = computed(() => {
  const { forced, choice } = survey.value ?? {}
  if (forced) return `LIKENESS_BACKEND is set to ${backendLabels[forced]} on this computer, so there is no choice here.`
  if (choice && choice !== 'automatic' && choice !== inUse.value?.backend)
    return `You chose ${backendLabels[choice]}, which cannot be used at present.`
  const hasIdleCard =
    ready.value.some(({ hardware }) => hardware === 'graphics card') && inUse.value?.hardware === 'processor'
  return hasIdleCard && choice === 'automatic' ? 'WebGPU would use your graphics card, and may be faster.' : ''
})

const test = (again: boolean): Promise<void> =>
  errand.run('Testing each device', async () => {
    survey.value = await call('devices/survey', { again })
    choice.value = survey.value.choice
  })

const save = (): Promise<void> =>
  errand.run('Saving', async () => {
    try {
      survey.value = await call('devices/choose', { choice: choice.value })
    } catch (error) {
      choice.value = survey.value!.choice
      throw error
    }
  })

void test(false)
</script>

<template>
  <div class="stack tight">
    <h3 id="device-title">Device for training networks</h3>
    <p class="note">For all projects on this computer, from the next run that you start or resume.</p>
  </div>
  <template v-if="survey">
    <p v-if="inUse" class="message good" role="status">Training will use {{ inUse.label }}.</p>
    <p v-else class="message problem" role="alert">Networks cannot be trained at present. The reasons are below.</p>
    <p v-if="caution" class="message caution">{{ caution }}</p>
    <fieldset class="devices" aria-labelledby="device-title" :disabled="!!survey.forced" @change="save">
      <div class="device">
        <label class="row">
          <input v-model="choice" type="radio" name="device" value="automatic" aria-describedby="about-automatic" />
          <b>Automatic</b>
        </label>
        <p id="about-automatic" class="note">The first of these three that passes its self-test.</p>
      </div>
      <div v-for="device in survey.devices" :key="device.backend" class="device">
        <div class="row">
          <label class="row grow">
            <input
              v-model="choice"
              type="radio"
              name="device"
              :value="device.backend"
              :disabled="'problem' in device"
              :aria-describedby="`about-${device.backend}`"
            />
            <b>{{ backendLabels[device.backend] }}</b>
          </label>
          <span v-if="'problem' in device" class="badge caution">Not available</span>
          <span v-else-if="device === inUse" class="badge used">In use</span>
          <span v-else class="badge">Ready</span>
        </div>
        <div :id="`about-${device.backend}`">
          <p class="note">{{ about[device.backend] }}</p>
          <p v-if="'problem' in device">{{ device.problem }}</p>
          <p v-else-if="device.hardware === 'imitation'">
            It works, but found only a graphics card imitated in software. That is very slow, so Automatic skips it.
          </p>
          <p v-else>Self-test passed: {{ device.label }}.</p>
        </div>
        <details v-if="'problem' in device && device.detail" class="note">
          <summary>Details for your technician</summary>
          {{ device.detail }}
        </details>
      </div>
    </fieldset>
  </template>
  <ErrandStatus v-if="errand.doing !== 'Saving'" :errand="errand" />
  <div class="row">
    <button :disabled="!!errand.doing" @click="test(true)">Test again</button>
    <button class="link" @click="dialogs.open = { name: 'manual', page: 'devices.md' }">More about devices</button>
  </div>
</template>

<style scoped>
.devices {
  flex: none;
  border: 1px solid var(--line);
  border-radius: 7px;
}
.device {
  padding: 8px 12px;
  overflow-wrap: anywhere;
}
.device + .device {
  border-top: 1px solid var(--line);
}
/* In line with the name, past the radio button. */
.device > :not(:first-child) {
  margin-left: 21px;
}
.device b {
  font-weight: 600;
}
.device details[open] > summary {
  margin-bottom: 2px;
}
.badge.used {
  background: var(--good-soft);
  color: var(--good);
}
</style>
