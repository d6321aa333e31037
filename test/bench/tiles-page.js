// Runs in the browser: one pyramid in three viewers, each with its fades and animations off.
import Leaflet from 'leaflet';
import OpenSeadragon from 'openseadragon';
import '../../src/controls/tiles/index.ts';
import { LayerStack, TileLayer } from '../../src/layers/index.ts';
import { nextTask } from '../../src/scheduler/scheduler.ts';
import { watchFrames } from './page.js';
import { HEIGHT, WIDTH } from './workloads.js';

const nextFrame = () => new Promise(requestAnimationFrame);
/** A viewer that draws in an animation frame of its own may do so after ours, so it is asked once the frame is over. */
const afterFrame = () => nextFrame().then(nextTask);

/** Each gives `show(view)`, and `isSharp()`. */
const VIEWERS = {
  'far-canvas'(box, { url, side, maxLevel }) {
    const el = box.appendChild(Object.assign(document.createElement('far-canvas'), { width: WIDTH, height: HEIGHT }));
    const [stack, layer] = [el.use(new LayerStack()), new TileLayer({ url, width: side, maxLevel })];
    return {
      show: ({ x, y, scale }) => [el.setView({ center: { x, y }, scale }), stack.layers.length || stack.add(layer)],
      isSharp: () => !el.matches(':state(busy)'),
    };
  },

  async OpenSeadragon(element, { url, side, maxLevel }) {
    const getTileUrl = (z, x, y) =>
      url
        .replace('{z}', z - 8)
        .replace('{x}', x)
        .replace('{y}', y);
    const tileSources = { width: side, height: side, tileSize: 256, minLevel: 8, maxLevel: 8 + maxLevel, getTileUrl };
    const options = { drawer: 'canvas', showNavigationControl: false, immediateRender: true, blendTime: 0 };
    const viewer = OpenSeadragon({ element, ...options });
    return {
      async show({ x, y, scale }) {
        if (viewer.world.getItemCount() === 0) {
          await new Promise((resolve) => [viewer.addOnceHandler('open', resolve), viewer.open(tileSources)]);
        }
        viewer.viewport
          .zoomTo((scale * side) / WIDTH, null, true)
          .panTo(new OpenSeadragon.Point(x / side, y / side), true);
      },
      isSharp: () => viewer.world.getItemAt(0).getFullyLoaded(),
    };
  },

  Leaflet(box, { url, maxLevel }) {
    const options = {
      zoomSnap: 0,
      fadeAnimation: false,
      zoomAnimation: false,
      zoomControl: false,
      attributionControl: false,
    };
    const map = Leaflet.map(box, { crs: Leaflet.CRS.Simple, ...options });
    const layer = Leaflet.tileLayer(url, { maxNativeZoom: maxLevel }).addTo(map);
    return {
      show: ({ x, y, scale }) =>
        map.setView(map.unproject([x, y], maxLevel), maxLevel + Math.log2(scale), { animate: false }),
      isSharp: () => !layer.isLoading(),
    };
  },
};

let viewer, box;

Object.assign(globalThis, {
  async setUp({ name, pyramid }) {
    box = document.body.appendChild(document.createElement('div'));
    Object.assign(box.style, { width: `${WIDTH}px`, height: `${HEIGHT}px` });
    viewer = await VIEWERS[name](box, pyramid);
  },

  /** Milliseconds until the view is sharp, and the longest gap between frames meanwhile. */
  async visit(view) {
    await nextFrame();
    const [longestGap, start] = [watchFrames(), performance.now()];
    await viewer.show(view);
    // A viewer learns what it lacks in its next frame.
    await nextFrame();
    do await afterFrame();
    while (!viewer.isSharp());
    const time = performance.now() - start;
    await nextFrame();
    return { time, gap: longestGap() };
  },

  /** For each turn to a page that has had time to get ready: the frames, and the milliseconds, until it is sharp. */
  async turnPages(pages) {
    const el = Object.assign(document.createElement('far-canvas'), { width: WIDTH, height: HEIGHT, fit: true });
    const tiles = el.appendChild(Object.assign(document.createElement('far-tiles'), { pages, maxLevel: 5 }));
    document.body.append(el);
    const turns = [];
    while (turns.length < pages.length - 1) {
      await el.whenSettled();
      await new Promise((resolve) => setTimeout(resolve, 1000));
      await afterFrame();
      const turn = { frames: 0, time: -performance.now() };
      tiles.page++;
      do await afterFrame().then(() => turn.frames++);
      while (el.matches(':state(busy)'));
      turns.push({ ...turn, time: turn.time + performance.now() });
    }
    return turns;
  },

  /** Milliseconds from a manifest's bytes to the layer of its first page. */
  async openManifest(count) {
    const id = (page) => `${location.origin}/iiif/page-${page}`;
    const size = { width: 4000, height: 6000 };
    const items = Array.from({ length: count }, (_, page) => {
      const service = [{ id: id(page), type: 'ImageService3', profile: 'level1' }];
      const body = { id: `${id(page)}/full/max/0/default.jpg`, type: 'Image', ...size, service };
      const annotation = { id: `${id(page)}/a`, type: 'Annotation', motivation: 'painting', body, target: id(page) };
      return { id: id(page), type: 'Canvas', ...size, items: [{ type: 'AnnotationPage', items: [annotation] }] };
    });
    const manifest = new Response(JSON.stringify({ type: 'Manifest', items }));
    const fetch = async (url) => (url.endsWith('info.json') ? Response.json({ id: id(0), ...size }) : manifest);
    const start = performance.now();
    await TileLayer.load('manifest', { fetch });
    return performance.now() - start;
  },

  setBackground: (color) => void (box.style.background = color),
});
