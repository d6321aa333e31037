<script setup lang="ts">
import 'far-canvas';
import 'far-canvas/controls';
import type { FarCanvasEventMap } from 'far-canvas';
import { ref } from 'vue';

const view = ref({ x: 1e12, y: 1e12, scale: 1 });
const zooms = ref(0);
const isShown = ref(true);
const follow = ref('x');
const marked = ref<string>();

function draw({ detail }: FarCanvasEventMap['draw']) {
  detail.context.fillRect(1e12 + 20, 1e12 + 20, 50, 30);
}
</script>

<template>
  <far-canvas
    v-if="isShown"
    :x="view.x"
    :y="view.y"
    :scale="view.scale"
    :max-scale="8"
    @draw="draw"
    @viewchange="view = $event.detail.view"
    @zoomend="zooms++"
  >
    <far-buttons zoom-in-label="Nearer" />
    <far-scale-bar unit="m" :factor="2" />
  </far-canvas>
  <output>{{ view.x }} {{ zooms }}</output>
  <button @click="view = { x: 1e12 + 10, y: 1e12, scale: 2 }">Go</button>
  <button @click="isShown = false">Close</button>
  <far-canvas
    v-for="key in 2"
    :key="key"
    class="chart"
    link="time"
    link-axis="x"
    :follow="follow"
    resize-mode="range"
    :viewInset="[1, 2]"
  >
    <far-crosshair axis="x" :snap="({ x }) => ({ x, y: 0 })" @change="marked = $event.detail.point?.exactX" />
  </far-canvas>
</template>
