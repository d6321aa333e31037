<script lang="ts">
  import 'far-canvas';

  let view = $state({ x: 1e12, y: 1e12, scale: 1 });
  let zooms = $state(0);
  let isShown = $state(true);
  const follow = 'x';
</script>

{#if isShown}
  <far-canvas
    x={view.x}
    y={view.y}
    scale={view.scale}
    max-scale={8}
    ondraw={({ detail }) => detail.context.fillRect(1e12 + 20, 1e12 + 20, 50, 30)}
    onviewchange={({ detail }) => (view = detail.view)}
    onzoomend={() => zooms++}
  ></far-canvas>
{/if}
<output>{view.x} {zooms}</output>
<button onclick={() => (view = { x: 1e12 + 10, y: 1e12, scale: 2 })}>Go</button>
<button onclick={() => (isShown = false)}>Close</button>
{#each [1, 2] as key (key)}
  <far-canvas class="chart" link="time" link-axis="x" {follow} resize-mode="range" viewInset={[1, 2]}></far-canvas>
{/each}
