import { Box } from '../../geometry/box.js';
import { stretch } from '../../geometry/mapping.js';
import { CurrentPath } from '../current-path.js';
import type { Frame } from '../frame.js';
import type { Effects } from '../groups.js';
import type { NativeContext } from '../host.js';
import { isLoading, whenLoaded } from '../image-size.js';
import { watchForLoss } from '../losses.js';
import { Colors } from '../paint/colors.js';
import type { Paint, PaintSite } from '../paint/paint.js';
import { getOrInsert } from '../remember.js';
import { watchResets } from '../resets.js';
import { StateStack } from '../state.js';
import { Viewport } from '../viewport.js';
import { ClipStack } from './clip-stack.js';
import { EffectPlan, SHADOW_THROW } from './effects.js';
import { Fonts } from './fonts.js';
import { NativeState } from './native-state.js';
import { applyPen, fineDashCoverage, penPixels, penScale } from './pens.js';
import { PaintSpace } from './paint-space.js';
import { Tracer } from './tracer.js';

/** Bitmap pixels. A spot from which no shadow or filter reaches the bitmap. */
const NOWHERE = -4 * SHADOW_THROW;

const renderers = new WeakMap<NativeContext, Renderer>();

/**
 * All that belongs to one canvas, shared by every surface on it. A drawing call runs as
 * `if (begin(viewport)) do { cull; choose a space; commit(); draw } while (again())`.
 */
export class Renderer implements PaintSite {
  readonly stateStack = new StateStack();
  readonly state = this.stateStack.current;
  readonly path = new CurrentPath(this.stateStack);
  readonly space = new PaintSpace();
  readonly native: NativeState;
  readonly tracer: Tracer;
  readonly colors: Colors;
  readonly fonts: Fonts;
  /** The renderer of the canvas that this one draws for, or itself. */
  root: Renderer = this;
  /** Set by every drawing call; for the owner to clear. */
  hasDrawn = false;
  /** The frame that is being drawn on this canvas, or for the one that it draws for. */
  frame: Frame | undefined = undefined;
  /** Set while what is drawn was made for a canvas of its own, which has been turned over as a whole. */
  ignoresYUp = false;

  readonly #clips: ClipStack;
  #viewport: Viewport | undefined = undefined;
  #effects: Effects | undefined = undefined;
  /** The same object as `#effects` if those let a shape that is out of sight be skipped. */
  #skippable: Effects | undefined = undefined;
  #transformVersion = -1;
  #plan = new EffectPlan(this.state.effects, new Viewport());
  #isShadowPass = false;
  readonly #bitmap = new Box();
  #focus: Box | undefined = undefined;

  static of(context: NativeContext): Renderer {
    return getOrInsert(renderers, context, () => new Renderer(context));
  }

  protected constructor(readonly context: NativeContext) {
    this.native = new NativeState(context);
    this.tracer = new Tracer(context);
    this.colors = new Colors(this.native);
    this.fonts = new Fonts(this.native);
    this.#clips = new ClipStack(this.native, this.tracer);
    this.#restart();
    watchResets(context.canvas, () => this.#restart());
    watchForLoss(context.canvas);
  }

  get isSmooth(): boolean {
    return this.state.effects.imageSmoothingEnabled;
  }

  get isFocused(): boolean {
    return this.#focus !== undefined;
  }

  /** Whether text and images must be turned over in user space, to stay upright. Valid after `begin`. */
  get isUpsideDown(): boolean {
    return !!this.#viewport!.camera.yUp && !this.state.transform.pin && !this.ignoresYUp;
  }

  /** Makes this canvas take its direction, language, colour, font sizes and frame from another, or no longer. */
  inheritFrom(host: Renderer | undefined): void {
    this.root = host?.root ?? this;
    this.native.origin = host?.native.origin ?? this.context.canvas;
    this.fonts.parser = host?.fonts.parser ?? this.fonts;
    this.frame = host?.frame;
    this.ignoresYUp = false;
  }

  /** Drops what cannot show in a box of the bitmap, to which the caller has clipped. */
  focusOn(box: Box | undefined): void {
    this.#focus = box;
    this.#effects = this.#skippable = undefined;
  }

  /** An image that is still loading leaves the frame unfinished. */
  awaitImage(image: CanvasImageSource): void {
    if (this.frame && isLoading(image)) this.frame.waitUntil(whenLoaded(image));
  }

  /** The native context, ready to draw in bitmap pixels with the present clip, alpha and effects. */
  inBitmapSpace(viewport: Viewport): NativeContext {
    this.begin(viewport);
    this.space.useBitmapSpace();
    this.commit();
    return this.context;
  }

  /** Call when the native context may have been used directly. */
  invalidate(): void {
    this.native.forget();
    this.#viewport = undefined;
    this.tracer.release();
  }

  reset(): void {
    if (typeof this.context.reset === 'function') this.context.reset();
    else this.clearBitmap();
    this.#restart();
  }

  /** Returns to the default state and keeps the pixels. */
  resetState(): void {
    this.stateStack.reset();
    this.path.clear();
  }

  /** Leaves the native context unclipped. */
  clearClips(): void {
    this.#clips.clear();
  }

  clearBitmap(): void {
    this.clearClips();
    this.space.useBitmapSpace();
    this.native.setMatrix(this.space.matrix, 0);
    this.context.clearRect(0, 0, this.context.canvas.width, this.context.canvas.height);
  }

  /** Brings the paint space up to date. @returns Whether the transform lets anything be drawn. */
  begin(viewport: Viewport): boolean {
    // The last call threw in its shadow pass.
    if (this.#isShadowPass) this.#setShadowPass(false);
    if (viewport !== this.#viewport || this.state.effects !== this.#effects) this.#replan(viewport);
    if (this.#transformVersion !== this.stateStack.transformVersion) {
      this.#transformVersion = this.stateStack.transformVersion;
      this.space.update(viewport, this.state.transform);
    }
    this.hasDrawn = true;
    return this.space.isDrawable;
  }

  /** Like `begin`, for calls that cast a shadow. One that falls far away is drawn first, by itself. */
  beginPainting(viewport: Viewport): boolean {
    if (!this.begin(viewport)) return false;
    if (this.#plan.shadowView) this.#setShadowPass(true);
    return true;
  }

  /**
   * Whether a call that stays within `reach` of a user point can be dropped here and now. This is
   * all that most calls out of sight cost, so it is small enough for the compiler to inline.
   */
  canSkip(viewport: Viewport, x: number, y: number, reach: number): boolean {
    return (
      viewport === this.#viewport &&
      this.state.effects === this.#skippable &&
      this.#transformVersion === this.stateStack.transformVersion &&
      this.space.misses(x, y, reach)
    );
  }

  /** @returns Whether the call must run once more, because that was only its shadow. */
  again(): boolean {
    if (!this.#isShadowPass) return false;
    this.#setShadowPass(false);
    return true;
  }

  /** Chooses a paint space with the shape of user space that suits the paint. */
  useUserSpace(paint: string | Paint, mayBalance = true): void {
    const { space } = this;
    if (typeof paint === 'string' || (paint.suitsAnySpace && space.isVeryUneven))
      space.useBalancedUserSpace(mayBalance);
    else if (paint.resolve) space.useStableUserSpace(stretch(space.toBitmap));
    else space.useUserSpaceAt(1, 0, 0);
  }

  /** Makes the native state match, paints and pen aside. Call before tracing: it may replace the native path. */
  commit(alphaFactor = 1): void {
    const { native, state } = this;
    if (this.#clips.top !== state.clip) this.#clips.apply(state.clip, this.#viewport!);
    if (native.applied.effects !== state.effects) this.#plan.apply(native, this.#isShadowPass);
    native.setAlpha(state.globalAlpha * alphaFactor);
    native.setMatrix(this.space.matrix, this.#isShadowPass ? SHADOW_THROW : 0);
  }

  /** Like `commit`, with the fill. */
  commitFill(): void {
    this.commit();
    this.native.setFill(this.resolve(this.state.fillStyle));
  }

  /** Like `commit`, with the pen and the browser's own dashes. */
  commitStroke(): void {
    const { native, state } = this;
    const coverage = fineDashCoverage(state, penPixels(this.space, state));
    this.commit(coverage);
    applyPen(native, state, penScale(this.space, state), coverage === undefined);
    native.setStroke(this.resolve(state.strokeStyle));
  }

  /** A paint as the browser needs it in the present paint space. */
  resolve(paint: string | Paint): string | CanvasGradient | CanvasPattern {
    return typeof paint === 'string' ? paint : (paint.resolve?.(this) ?? paint.source);
  }

  /** Does what a call does when its shape is out of sight: in a mode such as `copy`, that still clears. */
  paintNothing(): void {
    if (!this.#plan.isUnbounded) return;
    this.space.useBitmapSpace();
    this.commit();
    this.native.setFill('#000000');
    this.context.fillRect(NOWHERE, NOWHERE, 1, 1);
  }

  #setShadowPass(isShadowPass: boolean): void {
    this.#isShadowPass = isShadowPass;
    this.native.applied.effects = undefined;
    this.tracer.release();
    this.space.update(isShadowPass ? this.#plan.shadowView! : this.#plan.viewport, this.state.transform);
  }

  #replan(viewport: Viewport): void {
    if (viewport !== this.#viewport) {
      this.#clips.clear();
      this.tracer.release();
      this.#transformVersion = -1;
      this.#bitmap.set(0, 0, this.context.canvas.width, this.context.canvas.height);
    }
    this.#viewport = viewport;
    this.#effects = this.state.effects;
    this.#plan = new EffectPlan(this.#effects, viewport);
    this.#skippable = this.#plan.isUnbounded || this.#plan.shadowView ? undefined : this.#effects;
    this.#plan.visibleBox(this.#focus ?? this.#bitmap, this.space.visible);
    this.native.applied.effects = undefined;
  }

  /** The native context is as new. */
  #restart(): void {
    this.resetState();
    this.#clips.forget();
    this.invalidate();
  }
}
