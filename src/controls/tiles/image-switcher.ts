import type { Camera } from '../../camera/camera.js';
import type { FarContext } from '../../context/index.js';
import { type Frame, type FrameResource, rasterOf, Viewport } from '../../context/internal.js';
import { drawLayers } from '../../layers/draw-layers.js';
import { ATTACHED, hosts, type LayerHost } from '../../layers/layer.js';
import { type Readiness, TileLayer } from '../../layers/tiles/tile-layer.js';
import type { ShownLayer } from './opening.js';

/** Milliseconds for which the old image stays once a part of the new one could be shown. One tile may never come. */
const PATIENCE = 3000;

interface Outgoing {
  readonly layer: ShownLayer;
  /** The view that it stays in, if the canvas has been fitted to the new image. */
  camera?: Camera;
  /** When it goes at the latest, by `performance.now()`. */
  deadline?: number;
}

function prepare(layer: ShownLayer | undefined, ctx: FarContext, viewport: Viewport): Readiness {
  return layer instanceof TileLayer ? layer.prepareView(ctx, viewport) : { progress: undefined, coverage: 'all' };
}

/** Draws the current image. On screen, the one before stays until that can be shown, and the next one is made ready. */
export class ImageSwitcher {
  #current: ShownLayer | undefined;
  #next: ShownLayer | undefined;
  #outgoing: Outgoing | undefined;
  /** What the last frame on screen showed. */
  #onScreen: ShownLayer | undefined;
  readonly #host: LayerHost;

  constructor(host: LayerHost) {
    this.#host = host;
  }

  get current(): ShownLayer | undefined {
    return this.#current;
  }

  /** All that it holds. */
  get layers(): ShownLayer[] {
    return [this.#outgoing?.layer, this.#current, this.#next].filter((layer) => !!layer);
  }

  show(layer: ShownLayer | undefined): void {
    this.#change(() => {
      const stays = layer && layer !== this.#onScreen ? this.#onScreen : undefined;
      this.#outgoing = stays && { layer: stays, camera: this.#outgoing?.camera };
      this.#current = layer;
      if (!layer) this.#onScreen = undefined;
    });
    this.#host.changed();
  }

  makeReady(layer: ShownLayer | undefined): void {
    if (layer === this.#next) return;
    this.#change(() => (this.#next = layer));
    if (layer) this.#host.changed();
  }

  /** Call when the view has left this camera for the sake of the new image, so that the old one does not jump. */
  keepOutgoingAt(camera: Camera): void {
    if (this.#outgoing) this.#outgoing.camera ??= camera;
  }

  /** Call also when nothing is drawn any more, so that an old image does not come back later. */
  dropOutgoing(): void {
    this.#change(() => (this.#outgoing = this.#onScreen = undefined));
  }

  /**
   * @param isChanging Whether another image may be about to become the current one.
   * @param cameraFor The view in which a layer would first be shown.
   */
  draw(ctx: FarContext, isChanging: boolean, cameraFor: (layer: ShownLayer) => Camera): void {
    const raster = rasterOf(ctx);
    const { renderer, viewport } = raster;
    const frame = renderer.frame!;
    if (frame.target.kind === 'minimap') return this.#drawLayer(ctx, this.#current);
    if (frame.target.kind === 'export') return this.#drawLayer(ctx, this.#layerToExport(frame, isChanging));

    if (this.#outgoing && this.#isTimeToSwitch(this.#outgoing, frame, prepare(this.#current, ctx, viewport)))
      this.dropOutgoing();
    this.#onScreen = this.#outgoing?.layer ?? this.#current;
    if (this.#outgoing?.camera) raster.bind(renderer, new Viewport(this.#outgoing.camera, viewport.pixelRatio));
    this.#drawLayer(ctx, this.#onScreen);
    if (raster.viewport !== viewport) raster.bind(renderer, viewport);

    // The next image gets only the time that the network has to spare.
    if (this.#outgoing || !(this.#next instanceof TileLayer)) return;
    if (!frame.isMoving && !prepare(this.#current, ctx, viewport).progress)
      prepare(this.#next, ctx, new Viewport(cameraFor(this.#next), viewport.pixelRatio));
  }

  /** An export stays with its image, though the page is turned while it waits for tiles. */
  #layerToExport(frame: Frame, isChanging: boolean): ShownLayer | undefined {
    const choice = frame.resource<FrameResource & { layer?: ShownLayer }>(this.#host, () => ({ release() {} }));
    return isChanging ? choice.layer : (choice.layer ??= this.#current);
  }

  #drawLayer(ctx: FarContext, layer: ShownLayer | undefined): void {
    if (layer?.visible && layer.opacity > 0) drawLayers(ctx, [layer], this);
  }

  /** If it is not yet time, this asks for a frame for when it may be. */
  #isTimeToSwitch(outgoing: Outgoing, frame: Frame, { progress, coverage }: Readiness): boolean {
    if (!progress || coverage === 'all') return true;
    frame.waitUntil(progress);
    if (coverage === 'none') return false;
    // An image that stays in its view does not answer a gesture.
    if (outgoing.camera && frame.isMoving) return true;
    const left = (outgoing.deadline ??= performance.now() + PATIENCE) - performance.now();
    if (left > 0) frame.redrawAfter(left);
    return left <= 0;
  }

  /** Runs `change`, and frees the layers that it lets go of. */
  #change(change: () => unknown): void {
    const before = this.layers;
    change();
    for (const layer of this.layers) hosts.set(layer, this.#host);
    for (const layer of before.filter((other) => !this.layers.includes(other))) {
      hosts.delete(layer);
      layer[ATTACHED](false);
    }
  }
}
