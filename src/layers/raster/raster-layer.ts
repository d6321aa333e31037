import type { FarContext, PointInit } from '../../context/index.js';
import { channelsOf, encode, MAX_PIXELS, MAX_SIDE, type NativeContext } from '../../context/internal.js';
import { Box } from '../../geometry/box.js';
import { readNumber, readOpacity, readPositive } from '../../geometry/number-text.js';
import { refusal, requireObject } from '../../errors/refusal.js';
import { clamp } from '../../geometry/scalar.js';
import { readColor, sharedRenderer, softwareContext } from '../../picture/host.js';
import { FINISH_EDIT, Layer, hosts, type LayerOptions } from '../layer.js';
import { Mipmap } from '../mipmap.js';
import { LayerOrigin } from '../layer-origin.js';
import { StrokePainter } from './stroke.js';
import { UndoBlocks } from './undo-blocks.js';

/** `x` and `y` are the corner with the smallest x and y, and the size is in world units. */
export interface RasterLayerOptions extends LayerOptions, Partial<PointInit> {
  readonly width: number;
  readonly height: number;
  /** Bitmap pixels per world unit; 1 by default. */
  readonly resolution?: number;
  /** `false` shows pixels as squares. */
  readonly smoothing?: boolean;
}

export interface BrushOptions {
  /** A CSS colour; black by default. */
  readonly color?: string;
  /** The width at full pressure, in world units; 8 by default. */
  readonly size?: number;
  readonly opacity?: number;
  readonly erase?: boolean;
}

/** A stroke in progress. It shows as it grows. */
export interface Stroke {
  /** @param pressure From 0 to 1; it scales the width. */
  add(point: PointInit, pressure?: number): void;
  /** Keeps it, as one step of the history. */
  end(): void;
  cancel(): void;
}

function onCanvas(pixels: ImageData): NativeContext {
  const context = softwareContext(pixels.width, pixels.height);
  context.putImageData(pixels, 0, 0);
  return context;
}

/** A bitmap in the world, to paint on. */
export class RasterLayer extends Layer {
  readonly width: number;
  readonly height: number;
  readonly resolution: number;
  readonly #origin: LayerOrigin;
  /** The painting itself. A canvas could be cleared by a context loss, or be read as noise. */
  readonly #pixels: ImageData;
  readonly #mipmap: Mipmap;
  #stroke: Stroke | undefined;
  /** Whether it was last shown with y up, where its first row of pixels has the greatest y. */
  #wasUpsideDown = false;

  /** @throws RangeError past 16.7 million pixels, or 16,384 along a side. */
  constructor(options: RasterLayerOptions) {
    super(requireObject(options, 'options'));
    this.width = readPositive(options.width, 'width');
    this.height = readPositive(options.height, 'height');
    this.resolution = readPositive(options.resolution ?? 1, 'resolution');
    this.#origin = new LayerOrigin(options);
    const [across, down] = [this.width, this.height].map((length) => Math.max(1, Math.round(length * this.resolution)));
    if (across * down > MAX_PIXELS || Math.max(across, down) > MAX_SIDE) {
      throw new RangeError(
        `RasterLayer: ${across} by ${down} pixels is more than ${MAX_PIXELS} in all, or ${MAX_SIDE} along a side`,
      );
    }
    this.#pixels = new ImageData(across, down);
    this.#mipmap = new Mipmap(this.#pixels, options.smoothing ?? true);
  }

  override get bytes(): number {
    return this.#pixels.data.length;
  }

  /**
   * Ends any stroke in progress, and begins another.
   * @example
   * const stroke = new RasterLayer({ width: 200, height: 100 }).beginStroke({ color: 'crimson', size: 12 });
   * stroke.add({ x: 20, y: 50 });
   * stroke.add({ x: 180, y: 50 }, 0.5);
   * stroke.end();
   */
  beginStroke(brush: BrushOptions = {}): Stroke {
    const { color = 'black', size = 8, opacity = 1, erase = false } = requireObject(brush, 'brush');
    const radius = (readPositive(size, 'size') * this.resolution) / 2;
    const channels = channelsOf(readColor(`${color}`, 'color'), sharedRenderer(), 'srgb');
    const painter = new StrokePainter(this.#pixels, channels, readOpacity(opacity), erase);
    const finishing = (finish: () => void) => (): void => {
      if (this.#stroke !== stroke) return;
      this.#stroke = undefined;
      finish();
    };
    const stroke: Stroke = {
      add: (point, pressure = 1) => {
        if (this.#stroke !== stroke) return;
        const dab = { ...this.#pixelOf(point), radius: radius * clamp(readNumber(pressure, 'pressure'), 0, 1) };
        this.#mipmap.changed(painter.add(dab));
        this.changed();
      },
      end: finishing(() => this.#record(painter.before)),
      cancel: finishing(() => this.#swap(painter.before)),
    };
    this[FINISH_EDIT]();
    this.#stroke = stroke;
    return stroke;
  }

  /** @internal */
  override [FINISH_EDIT](): void {
    this.#stroke?.end();
  }

  /** The colour at a point, as `#rrggbb` or, if it is translucent, `#rrggbbaa`. Nothing where there is no paint. */
  colorAt(point: PointInit): string | undefined {
    const { x, y } = this.#pixelOf(point);
    const { width, height, data } = this.#pixels;
    if (!(x >= 0 && y >= 0 && x < width && y < height)) return undefined;
    const at = 4 * (Math.floor(y) * width + Math.floor(x));
    const channels = [...data.subarray(at, at + 4)];
    const digits = channels.slice(0, channels[3] === 255 ? 3 : 4).map((value) => value.toString(16).padStart(2, '0'));
    return channels[3] > 0 ? `#${digits.join('')}` : undefined;
  }

  /** A copy of the pixels. */
  snapshot(): ImageData {
    return new ImageData(this.#pixels.data.slice(), this.#pixels.width);
  }

  /** Puts back a snapshot of a layer of this size, as one step of the history. */
  restore(snapshot: ImageData): void {
    const { width, height } = this.#pixels;
    if (!(snapshot instanceof ImageData) || snapshot.width !== width || snapshot.height !== height) {
      throw refusal('restore', snapshot, `is not a snapshot of ${width} by ${height} pixels`);
    }
    this.#stroke?.end();
    const before = new UndoBlocks(this.#pixels);
    before.keep(new Box(0, 0, width, height));
    const isAlike = snapshot.colorSpace !== 'display-p3' && snapshot.data instanceof Uint8ClampedArray;
    this.#pixels.data.set((isAlike ? snapshot : onCanvas(snapshot).getImageData(0, 0, width, height)).data);
    this.#mipmap.changed();
    this.#record(before);
  }

  clear(): void {
    this.restore(new ImageData(this.#pixels.width, this.#pixels.height));
  }

  /** The pixels as an image file. */
  toBlob(type?: string, quality?: number): Promise<Blob> {
    return encode(onCanvas(this.#pixels), type, quality);
  }

  draw(context: FarContext): void {
    const { width, height } = this.#pixels;
    this.#origin.enter(context);
    this.#wasUpsideDown = context.yUp;
    this.#mipmap.draw(context, width / this.resolution, height / this.resolution);
  }

  override hitTest(point: PointInit): object | undefined {
    return this.colorAt(point) ? {} : undefined;
  }

  #pixelOf(point: PointInit): { x: number; y: number } {
    const { x, y } = this.#origin.offsetOf(point);
    const isUpsideDown = this.space === 'world' && (hosts.get(this)?.isYUp() ?? this.#wasUpsideDown);
    return {
      x: x * this.resolution,
      y: isUpsideDown ? this.#pixels.height - y * this.resolution : y * this.resolution,
    };
  }

  #swap(blocks: UndoBlocks): void {
    // Its own squares would be out of date afterwards.
    this.#stroke?.cancel();
    blocks.swap();
    this.#mipmap.changed(blocks.bounds);
    this.changed();
  }

  #record(before: UndoBlocks): void {
    const swap = (): void => this.#swap(before);
    if (before.bytes > 0) this.changed({ undo: swap, redo: swap, bytes: before.bytes });
  }
}
