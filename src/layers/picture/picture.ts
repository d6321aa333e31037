import { readPosition } from '../../camera/view.js';
import type { FarContext, PointInit, Rect } from '../../context/index.js';
import { Box } from '../../geometry/box.js';
import { isInvertible, Mapping } from '../../geometry/mapping.js';
import { refusal } from '../../geometry/refusal.js';
import { Buffer } from '../bitmap.js';
import { watchMotion } from './motion-watch.js';
import { shapeAt } from './pick.js';
import { createPictureContext, type PictureContext } from './picture-context.js';
import { Recorder } from './recorder.js';
import type { Recording } from './recording.js';
import { Player } from './replay.js';

/** More shapes than this take about a frame at 60 Hz to draw, so a moving view shows a bitmap of them. */
const MOST_SHAPES_LIVE = 8000;

/** The part of the picture's space that can affect what `ctx` shows. */
function visibleBox(ctx: FarContext, { worldReach, screenReach }: Recording): Box | undefined {
  const { a, b, c, d, e, f } = ctx.getTransform();
  const toWorld = new Mapping().set(a, b, c, d, e, f);
  if (!isInvertible(toWorld)) return undefined;
  const { x, y, width, height } = ctx.canvasDimensions;
  const slack = 4 * Number.EPSILON * (Math.abs(x) + Math.abs(y) + Math.abs(e) + Math.abs(f));
  return toWorld.sourceBox(
    new Box(x, y, x + width, y + height).grown(slack + worldReach + (2 * screenReach) / ctx.view.scale),
  );
}

function replay(ctx: FarContext, { shapes }: Recording, ids: Uint32Array): void {
  const player = new Player(ctx);
  try {
    for (let index = 0; index < ids.length; index++) player.draw(shapes.get(ids[index]));
  } finally {
    player.finish();
  }
}

interface Cache {
  readonly buffer: Buffer;
  readonly recording: Recording;
  readonly length: number;
  readonly transform: string;
}

/** Drawing that is recorded once and replayed in any view, at the cost of what is in view. */
export class Picture {
  readonly #recorder = new Recorder();
  /** Draw here, in world coordinates. Images are kept by reference. */
  readonly context: PictureContext = createPictureContext(this.#recorder);
  /** By canvas, the last frame that was too large to draw while moving. */
  #caches = new WeakMap<object, Cache>();

  /** The box round all shapes and their pens, shadows aside; nothing while the picture is empty. */
  get bounds(): Rect | undefined {
    const { left: x, top: y, width, height } = this.#recorder.recording.bounds;
    return x < Infinity ? Object.freeze({ x, y, width, height }) : undefined;
  }

  /** How many shapes have been recorded. */
  get length(): number {
    return this.#recorder.recording.shapes.length;
  }

  /** @internal Whether it only paints over what is below. */
  get isPlain(): boolean {
    return this.#recorder.recording.isPlain;
  }

  /** @internal Tells `watcher`, for as long as it lives, when shapes come or go. */
  watch(watcher: { changed(): void }): void {
    this.#recorder.watchers.add(new WeakRef(watcher));
  }

  /** Forgets every shape, and returns the context to its default state. */
  clear(): void {
    this.context.reset();
    this.#caches = new WeakMap();
  }

  /** The `tag` of the topmost shape at a world point. Text and images count as their boxes. */
  pick(point: PointInit): unknown {
    return this.hit(point)?.tag;
  }

  /** @internal Tells a shape without a tag from no shape. */
  hit(point: PointInit): { tag: unknown } | undefined {
    const shape = shapeAt(this.#recorder.recording, readPosition(point));
    return shape && { tag: shape.tag };
  }

  /**
   * Replays what is in view, under the context's transform, clip and `globalAlpha`. The context's
   * state is kept, and its current path is not.
   */
  draw(ctx: FarContext): void {
    if (!ctx?.view) throw refusal('draw', ctx, 'is not a context from far() or <far-canvas>');
    const { recording } = this.#recorder;
    const box = visibleBox(ctx, recording);
    if (!box) return;
    const watch = watchMotion(ctx);
    const few = recording.search(box, watch ? MOST_SHAPES_LIVE : Infinity);
    if (few) return replay(ctx, recording, few);

    const transform = String(ctx.getTransform());
    const cache = this.#caches.get(ctx.canvas);
    const isUsable = cache?.recording === recording && cache.transform === transform;
    const isCurrent = isUsable && cache.length === this.length && cache.buffer.matches(ctx);
    const isStandIn = isUsable && watch!.isMoving;
    const buffer = cache?.buffer ?? new Buffer();
    let found: Uint32Array | undefined;
    const allInView = (): Uint32Array => (found ??= recording.search(box)!);
    if (!isCurrent && !isStandIn) {
      const own = buffer.begin(ctx);
      own.setTransform(ctx.getTransform());
      replay(own, recording, allInView());
      this.#caches.set(ctx.canvas, { buffer, recording, length: this.length, transform });
    }
    watch!.needsSharpening ||= isStandIn;
    // Shapes that blend with what is below, or are each translucent, look different as one bitmap.
    if (!isStandIn && !(recording.isPlain && ctx.globalAlpha === 1)) return replay(ctx, recording, allInView());
    ctx.save();
    Object.assign(ctx, { globalCompositeOperation: 'source-over', shadowColor: 'transparent', filter: 'none' });
    buffer.layOver(ctx);
    ctx.restore();
  }

  // Reactive frameworks leave objects with a tag of their own unwrapped.
  get [Symbol.toStringTag](): string {
    return 'Picture';
  }
}
