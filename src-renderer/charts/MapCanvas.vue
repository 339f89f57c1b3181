<script setup lang="ts">
// A map that can be zoomed, panned, turned and clicked, with mouse or keyboard.
import { computed, onBeforeUnmount, shallowRef, useTemplateRef, watch } from 'vue'
import { mapScene } from '../../src-main/model/drawing/map-scene.ts'
import { firstView, type MapContent, type MapView } from '../../src-main/model/drawing/map.ts'
import { contains, type Point, type Scene, type Target } from '../../src-main/model/drawing/scene.ts'
import IconButton from '../components/IconButton.vue'
import { pictureAddress } from '../engine.ts'
import { useSize } from '../loading.ts'
import { useSelection } from '../stores/selection.ts'
import { paint } from './paint.ts'
import { spriteListeners } from './sprites.ts'
import { theme } from './theme.ts'

const props = defineProps<{
  content: MapContent
  thumbnails: (string | undefined)[]
  label: string
  /** Inside a page that scrolls, the wheel zooms only with Ctrl. */
  inPage?: boolean
  describe?: (item: number) => string
}>()
const view = defineModel<MapView>('view', { required: true })
const emit = defineEmits<{ arrow: [index: number] }>()
const selection = useSelection()
const canvas = useTemplateRef('canvas')
const size = useSize(canvas)
defineExpose({ size })

let scene: Scene | null = null
let frame = 0

function redraw(): void {
  frame ||= requestAnimationFrame(() => {
    frame = 0
    if (!canvas.value || size.value.width === 0) return
    scene = mapScene(props.content, view.value, size.value.width, size.value.height, theme.value)
    paint(canvas.value, scene, props.thumbnails)
  })
}
watch([() => props.content, () => props.thumbnails, view, size, theme], redraw)
spriteListeners.add(redraw)
onBeforeUnmount(() => spriteListeners.delete(redraw))

const hover = shallowRef<{ target: Target; at: Point } | null>(null)
const hovered = computed(() => (hover.value && 'item' in hover.value.target ? hover.value.target.item : null))
watch([() => props.content.items, view], () => (hover.value = null))
const turns = computed(() => view.value.mode === '3d' && props.content.dims > 2)
const change = (changes: Partial<MapView>): void => void (view.value = { ...view.value, ...changes })
const targetAt = ({ offsetX, offsetY }: MouseEvent): Target | undefined =>
  scene?.targets.findLast((box) => contains(box, offsetX, offsetY))

/** Keeps the point under `about` where it is. */
function zoomBy(factor: number, about = scene?.centre): void {
  if (!scene || !about) return
  const { zoom: before, pan } = view.value
  const zoom = Math.min(400, Math.max(0.5, before * factor))
  const [x, y] = scene.centre.map((middle, k) => about[k] - middle - ((about[k] - middle - pan[k]) * zoom) / before)
  change({ zoom, pan: [x, y] })
}

function moveBy(dx: number, dy: number, slide: boolean): void {
  const { pan, yaw, pitch } = view.value
  if (turns.value && !slide)
    change({ yaw: yaw - dx / 130, pitch: Math.min(Math.PI / 2, Math.max(-Math.PI / 2, pitch + dy / 130)) })
  else change({ pan: [pan[0] + dx, pan[1] + dy] })
}

function reset(): void {
  const { zoom, pan, yaw, pitch } = firstView()
  change({ zoom, pan, yaw, pitch })
}

function wheel(event: WheelEvent): void {
  if (props.inPage && !event.ctrlKey) return
  event.preventDefault()
  zoomBy(Math.exp(-Math.max(-120, Math.min(120, event.deltaY * (event.deltaMode ? 30 : 1))) / 400), [
    event.offsetX,
    event.offsetY,
  ])
}

let drag: { from: Point; moved: boolean } | null = null

function press(event: PointerEvent): void {
  canvas.value?.setPointerCapture(event.pointerId)
  drag = { from: [event.clientX, event.clientY], moved: false }
}

function move(event: PointerEvent): void {
  if (!drag) {
    const target = targetAt(event)
    hover.value = target ? { target, at: [event.offsetX, event.offsetY] } : null
    return
  }
  const [dx, dy] = [event.clientX - drag.from[0], event.clientY - drag.from[1]]
  if (!drag.moved && Math.hypot(dx, dy) < 4) return
  drag = { from: [event.clientX, event.clientY], moved: true }
  moveBy(dx, dy, event.shiftKey)
}

function release(event: PointerEvent): void {
  const clicked = drag && !drag.moved
  drag = null
  if (!clicked) return
  const target = targetAt(event)
  if (!target) selection.select()
  else if ('arrow' in target) emit('arrow', target.arrow)
  else if ('axes' in target) {
    const [a, b] = target.axes
    change({ mode: 'plane', axes: [a, b, [0, 1, 2].find((k) => k !== a && k !== b)!], zoom: 1, pan: [0, 0] })
  } else if (event.shiftKey || event.ctrlKey || event.metaKey) selection.toggle(props.content.items[target.item])
  else selection.select(props.content.items[target.item])
}

function key(event: KeyboardEvent): void {
  const step = (dx: number, dy: number) => () =>
    turns.value && !event.shiftKey ? moveBy(dx / 2, dy / 2, false) : moveBy(-dx, -dy, true)
  const actions: Record<string, () => void> = {
    ArrowLeft: step(-40, 0),
    ArrowRight: step(40, 0),
    ArrowUp: step(0, -40),
    ArrowDown: step(0, 40),
    '+': () => zoomBy(1.4),
    '=': () => zoomBy(1.4),
    '-': () => zoomBy(1 / 1.4),
    '0': reset,
    Escape: () => selection.select(),
  }
  if (!actions[event.key] || event.ctrlKey || event.metaKey) return
  event.preventDefault()
  actions[event.key]()
}

const cardPlace = computed(() => {
  const [x, y] = hover.value?.at ?? [0, 0]
  const { width, height } = size.value
  return {
    ...(x > width - 200 ? { right: `${width - x + 16}px` } : { left: `${x + 16}px` }),
    ...(y > height - 220 ? { bottom: `${height - y + 16}px` } : { top: `${y + 16}px` }),
  }
})
</script>

<template>
  <div class="map">
    <canvas
      ref="canvas"
      tabindex="0"
      role="img"
      :aria-label="`${label}. Arrow keys move it; plus and minus zoom.`"
      :class="{ pointing: hover }"
      @wheel="wheel"
      @pointerdown.left="press"
      @pointermove="move"
      @pointerup="release"
      @pointercancel="drag = null"
      @pointerleave="hover = null"
      @keydown="key"
    />
    <div v-if="hovered !== null" class="card" :style="cardPlace" role="tooltip">
      <img
        v-if="thumbnails[hovered]"
        class="thumbnail"
        :src="pictureAddress(thumbnails[hovered]!)"
        alt=""
        width="144"
        height="144"
      />
      <strong>{{ content.items[hovered] }}</strong>
      <span class="note">{{ describe?.(hovered) }}</span>
    </div>
    <div class="zoom" :class="{ shy: inPage }">
      <IconButton icon="add" label="Zoom in" @click="zoomBy(1.4)" />
      <IconButton icon="minus" label="Zoom out" @click="zoomBy(1 / 1.4)" />
      <IconButton icon="fit" label="Show everything" @click="reset" />
    </div>
  </div>
</template>

<style scoped>
.map {
  position: relative;
  min-height: 0;
}
canvas {
  position: absolute;
  width: 100%;
  height: 100%;
  outline-offset: -2px;
  cursor: grab;
  touch-action: none;
}
canvas.pointing {
  cursor: pointer;
}
.card,
.zoom {
  position: absolute;
  display: flex;
  flex-direction: column;
  border: 1px solid var(--line);
  border-radius: 8px;
  background: var(--surface);
}
.card {
  z-index: 2;
  gap: 2px;
  max-width: 190px;
  padding: 7px;
  box-shadow: var(--shadow);
  overflow-wrap: anywhere;
  pointer-events: none;
  white-space: pre-line;
}
.zoom {
  top: 14px;
  right: 20px;
  opacity: 0.92;
}
/* In a report, that corner is where a positive correlation ends. */
.map:not(:hover, :focus-within) .shy {
  opacity: 0;
}
</style>
