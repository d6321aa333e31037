import { HOME, toScreen } from '../camera/camera.js';
import { readCamera, readPosition } from '../camera/view.js';
import type { FarContext, PointInit, View } from '../context/index.js';
import { requireFunction, requireObject } from '../geometry/refusal.js';
import { cosSin } from '../geometry/scalar.js';
import { createCanvas, drawInPlace } from './bitmap.js';
import { Layer, type LayerOptions } from './layer.js';

export interface WebGLFrame {
  readonly view: View;
  /** A column-major `mat3` from world units, measured from the layer's `origin`, to clip space. */
  readonly matrix: Float32Array;
  /** The same for another origin, for geometry in tiles. */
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
function matrixFor({ view, pixelRatio, canvas }: FarContext, origin: PointInit): Float32Array {
  const { x, y } = toScreen(readCamera(view, HOME), readPosition(origin));
  const [cos, sin] = cosSin(view.rotation).map((value) => value * view.scale);
  const [perX, perY] = [(2 * pixelRatio) / canvas.width, (-2 * pixelRatio) / canvas.height];
  return Float32Array.of(cos * perX, sin * perY, 0, -sin * perX, cos * perY, 0, x * perX - 1, y * perY + 1, 1);
}

/** A layer that the user draws with WebGL2, in line with the 2D content. */
export class WebGLLayer extends Layer {
  readonly gl: WebGL2RenderingContext;
  origin: PointInit;
  readonly #options: WebGLLayerOptions;
  readonly #canvas = createCanvas(1, 1);
  #isSetUp = false;

  /** @throws Error if the browser gives no WebGL2. */
  constructor(options: WebGLLayerOptions) {
    super(requireObject(options, 'options'));
    requireFunction(options.render, 'render');
    this.origin = options.origin ?? { x: 0, y: 0 };
    readPosition(this.origin, undefined, 'origin ');
    const gl = this.#canvas.getContext('webgl2', options.attributes);
    if (!gl) throw new Error('WebGLLayer: WebGL2 is missing or switched off in this browser');
    this.gl = gl;
    this.#options = options;
    this.#canvas.addEventListener('webglcontextlost', (event) => {
      // Without this the browser never restores it.
      event.preventDefault();
      this.#isSetUp = false;
    });
    this.#canvas.addEventListener('webglcontextrestored', () => this.changed());
  }

  draw(context: FarContext): void {
    const { gl } = this;
    if (gl.isContextLost()) return;
    const { width, height } = context.canvas;
    if (this.#canvas.width !== width || this.#canvas.height !== height) Object.assign(this.#canvas, { width, height });
    if (!this.#isSetUp) this.#options.setup?.(gl);
    this.#isSetUp = true;
    gl.viewport(0, 0, gl.drawingBufferWidth, gl.drawingBufferHeight);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT | gl.STENCIL_BUFFER_BIT);
    const { view, pixelRatio } = context;
    this.#options.render(gl, {
      view,
      matrix: matrixFor(context, this.origin),
      matrixFor: (origin) => matrixFor(context, origin),
    });
    drawInPlace(context, this.#canvas, view, pixelRatio);
  }
}
