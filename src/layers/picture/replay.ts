import type { FarContext } from '../../context/index.js';
import type { Transform } from '../../geometry/transform.js';
import { call, type Clip, concatenate, type Outline, type Scope, type Settings } from './shape.js';
import type { Shape } from './shape-store.js';

/**
 * Brings a context into the scope of one shape after another, changing only what differs. It holds
 * two saves: the caller's state, and that with the clips and settings but not yet the transform.
 */
export class Player {
  readonly #ctx: FarContext;
  readonly #base: DOMMatrix;
  readonly #alpha: number;
  #scope: Scope | undefined;
  #settings: Settings | undefined;

  constructor(ctx: FarContext) {
    this.#ctx = ctx;
    this.#base = ctx.getTransform();
    this.#alpha = ctx.globalAlpha;
    ctx.save();
    ctx.save();
  }

  /** Gives the context back as it was. */
  finish(): void {
    this.#ctx.restore();
    this.#ctx.restore();
  }

  draw(shape: Shape): void {
    const ctx = this.#ctx;
    const { action } = shape;
    const style = typeof shape.style === 'function' ? shape.style() : shape.style;
    if (shape.scope !== this.#scope) this.enter(shape.scope);
    if (action === 'fillRect') {
      ctx.fillStyle = style;
      return ctx.fillRect(shape.x, shape.y, shape.width, shape.height);
    }
    ctx.fillStyle = ctx.strokeStyle = style;
    if (typeof action === 'string') ctx[action](shape.x, shape.y, shape.width, shape.height);
    else if ('values' in action) call(ctx, action.method, action.values);
    else this.use(action.outline, shape.scope.transform, action.method, ...(action.rule ? [action.rule] : []));
  }

  enter(scope: Scope): void {
    const ctx = this.#ctx;
    ctx.restore();
    if (scope.clip !== this.#scope?.clip) {
      ctx.restore();
      ctx.save();
      this.#settings = undefined;
      this.#clip(scope.clip);
    }
    if (scope.settings !== this.#settings) this.#apply(scope.settings);
    ctx.save();
    concatenate(ctx, scope.transform);
    this.#scope = scope;
  }

  /** Calls a method that takes a path, in a context that is under `transform`. */
  use(outline: Outline, transform: Transform, method: string, ...values: unknown[]): unknown {
    const ctx = this.#ctx;
    if (!('calls' in outline)) return call(ctx, method, [outline, ...values]);
    let current = transform;
    ctx.beginPath();
    for (let index = 0; index < outline.count; index++) {
      const [name, given, under] = outline.calls[index];
      if (under !== current) this.setTransform((current = under));
      call(ctx, name, given);
    }
    if (current !== transform) this.setTransform(transform);
    return call(ctx, method, values);
  }

  setTransform(transform: Transform): void {
    this.#ctx.setTransform(this.#base);
    concatenate(this.#ctx, transform);
  }

  #clip(innermost: Clip | undefined): void {
    const clips = [];
    for (let clip = innermost; clip; clip = clip.parent) clips.push(clip);
    for (const { outline, transform, rule } of clips.reverse()) {
      this.setTransform(transform);
      this.use(outline, transform, 'clip', rule);
    }
    this.#ctx.setTransform(this.#base);
  }

  #apply(settings: Settings): void {
    const ctx = this.#ctx;
    const before = settings.font === this.#settings?.font ? this.#settings : undefined;
    for (const [name, value] of Object.entries(settings)) {
      if (value === before?.[name]) continue;
      if (name === 'lineDash') ctx.setLineDash(value as number[]);
      else Reflect.set(ctx, name, name === 'globalAlpha' ? this.#alpha * (value as number) : value);
    }
    this.#settings = settings;
  }
}
