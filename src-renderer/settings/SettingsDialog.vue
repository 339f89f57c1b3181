<script setup lang="ts">
import AppDialog from '../components/AppDialog.vue'
import DeviceChoice from './DeviceChoice.vue'
</script>

<template>
  <AppDialog title="Settings"><DeviceChoice /></AppDialog>
</template>
