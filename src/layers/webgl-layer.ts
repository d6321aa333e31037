import { linearOf, toScreen } from '../camera/camera.js';
import { readPosition } from '../camera/view.js';
import type { FarContext, PointInit, View } from '../context/index.js';
import { drawOnBitmap, type Raster, rasterOf } from '../context/internal.js';
import { requireFunction, requireObject } from '../errors/refusal.js';
import { createCanvas } from '../picture/host.js';
import { ATTACHED, Layer, type LayerOptions } from './layer.js';

/** What `render` is given. */
export interface WebGLFrame {
  readonly view: View;
  /** A column-major `mat3` from world units, measured from the layer's `origin`, to clip space. */
  readonly matrix: Float32Array;
  /** Gives `matrix` for another origin, for geometry in tiles. */
  matrixFor(origin: PointInit): Float32Array;
}

export interface WebGLLayerOptions extends LayerOptions {
  /** The world point that vertices are measured from. Keep it within about a million pixels of the screen. */
  readonly origin?: PointInit;
  readonly attributes?: WebGLContextAttributes;
  /** Makes programs and buffers. Called before the first frame, and again after the context was lost. */
  setup?(gl: WebGL2RenderingContext): void;
  /** The viewport is set and the buffers are cleared. */
  render(gl: WebGL2RenderingContext, frame: WebGLFrame): void;
}

/** The far subtraction is done here in full precision, which leaves 32 bits only screen-sized work. */
function matrixFor({ viewport: { camera, pixelRatio }, canvas }: Raster, origin: PointInit): Float32Array {
  const { x, y } = toScreen(camera, readPosition(origin));
  const { a, b, c, d } = linearOf(camera);
  const [perX, perY] = [(2 * pixelRatio) / canvas.width, (-2 * pixelRatio) / canvas.height];
  return Float32Array.of(a * perX, b * perY, 0, c * perX, d * perY, 0, x * perX - 1, y * perY + 1, 1);
}

/** Browsers allow about 16 contexts, and past that take the oldest, shown or not. So removed layers give theirs back. */
const MAX_IDLE = 4;
const idle: WeakRef<WebGLLayer>[] = [];

/** Clears all of the drawing buffer, whatever the last frame left set, and leaves that set. */
function clearAll(gl: WebGL2RenderingContext): void {
  const tests = [gl.SCISSOR_TEST, gl.RASTERIZER_DISCARD].filter((test) => gl.isEnabled(test));
  const colorMask: [boolean, boolean, boolean, boolean] = gl.getParameter(gl.COLOR_WRITEMASK);
  const depthMask: boolean = gl.getParameter(gl.DEPTH_WRITEMASK);
  for (const test of tests) gl.disable(test);
  gl.bindFramebuffer(gl.FRAMEBUFFER, null);
  gl.colorMask(true, true, true, true);
  gl.depthMask(true);
  gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT | gl.STENCIL_BUFFER_BIT);
  gl.colorMask(...colorMask);
  gl.depthMask(depthMask);
  for (const test of tests) gl.enable(test);
}

/** A layer that the user draws with WebGL2, in line with the 2D content. */
export class WebGLLayer extends Layer {
  readonly gl: WebGL2RenderingContext;
  origin: PointInit;
  readonly #options: WebGLLayerOptions;
  readonly #canvas = createCanvas(1, 1);
  #isSetUp = false;
  /** Set while the context has been given back to the browser. */
  #release: WEBGL_lose_context | null = null;
  #isAttached = false;

  /** @throws Error if the browser gives no WebGL2. */
  constructor(options: WebGLLayerOptions) {
    super(requireObject(options, 'options'));
    requireFunction(options.render, 'render');
    this.origin = options.origin ?? { x: 0, y: 0 };
    readPosition(this.origin, undefined, 'origin ');
    for (const reference of idle.splice(0, idle.length - MAX_IDLE)) WebGLLayer.#giveBack(reference.deref());
    const gl = this.#canvas.getContext('webgl2', options.attributes);
    if (!gl) throw new Error('WebGLLayer: WebGL2 is missing or switched off in this browser');
    this.gl = gl;
    this.#options = options;
    this.#canvas.addEventListener('webglcontextlost', (event) => {
      // Without this the browser never restores it.
      event.preventDefault();
      this.#isSetUp = false;
      // The browser allows this only once the event is over.
      if (this.#release) setTimeout(() => this.#reclaim());
    });
    this.#canvas.addEventListener('webglcontextrestored', () => {
      this.#release = null;
      this.changed();
    });
  }

  draw(context: FarContext): void {
    const { gl } = this;
    if (gl.isContextLost()) return;
    const { width, height } = context.canvas;
    if (this.#canvas.width !== width || this.#canvas.height !== height) Object.assign(this.#canvas, { width, height });
    if (!this.#isSetUp) this.#options.setup?.(gl);
    this.#isSetUp = true;
    gl.viewport(0, 0, gl.drawingBufferWidth, gl.drawingBufferHeight);
    clearAll(gl);
    const target = rasterOf(context);
    this.#options.render(gl, {
      view: context.view,
      matrix: matrixFor(target, this.origin),
      matrixFor: (origin) => matrixFor(target, origin),
    });
    drawOnBitmap(target, (native) => native.drawImage(this.#canvas, 0, 0, target.canvas.width, target.canvas.height));
  }

  /** @internal */
  override [ATTACHED](isAttached: boolean): void {
    const at = idle.findIndex((reference) => reference.deref() === this);
    this.#isAttached = isAttached;
    if (at >= 0) idle.splice(at, 1);
    if (isAttached) this.#reclaim();
    else idle.push(new WeakRef(this));
  }

  static #giveBack(layer: WebGLLayer | undefined): void {
    if (!layer || layer.gl.isContextLost()) return;
    layer.#release = layer.gl.getExtension('WEBGL_lose_context');
    layer.#release?.loseContext();
  }

  #reclaim(): void {
    if (this.#isAttached && this.gl.isContextLost()) this.#release?.restoreContext();
  }
}
