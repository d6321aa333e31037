// A picture with its model: a list of shapes and placements, and their styles. Flattened, the model is the oracle.
import { Picture } from '../../src/layers/index.ts';
import { seeded } from './random.js';

/** A rectangle, unless it has a `draw` of its own. */
export function drawShape(ctx, shape, offset = 0, style = {}) {
  const { x, y, size, color, kind, mode = 'source-over', lineWidth = 1, draw } = shape;
  Object.assign(ctx, { fillStyle: style.fillStyle ?? color, strokeStyle: style.strokeStyle ?? color });
  Object.assign(ctx, { globalCompositeOperation: mode, lineWidth: style.lineWidth ?? lineWidth });
  if (draw) draw(ctx);
  else ctx[`${kind ?? 'fill'}Rect`](offset + x, offset + y, size, size);
}

/** @param alpha That of the placement alone. */
function enter(ctx, { x = 0, y = 0, angle = 0, scale = 1, scaleY = scale, alpha = 1, clip }, offset = 0) {
  ctx.translate(offset, offset);
  ctx.translate(x, y);
  if (angle % 90 === 0) {
    const [cos, sin] = [Math.cos, Math.sin].map((of) => Math.round(of((angle * Math.PI) / 180)));
    ctx.transform(cos, sin, -sin, cos, 0, 0);
  } else ctx.rotate((angle * Math.PI) / 180);
  ctx.scale(scale, scaleY);
  ctx.globalAlpha *= alpha;
  if (!clip) return;
  ctx.beginPath();
  ctx.rect(...clip);
  ctx.clip();
}

export class Plan {
  picture = new Picture();
  /** By tag. An item with a `plan` is a placement. */
  items = new Map();
  styles = new Map();

  /** @param offset Added to the coordinates of the picture, and not to those of the model. */
  constructor(offset = 0) {
    this.offset = offset;
  }

  #record(ctx, item) {
    ctx.save();
    ctx.group = item.group;
    if (item.plan) {
      enter(ctx, item, this.offset);
      item.plan.picture.draw(ctx);
    } else drawShape(ctx, item, this.offset);
    ctx.restore();
  }

  /** On top, with a tag that is new. */
  add(item, tag = this.items.size) {
    this.items.set(tag, item);
    this.#record(Object.assign(this.picture.context, { tag }), item);
    return this;
  }

  put(tag, item) {
    this.items.set(tag, item);
    this.picture.replace(tag, (ctx) => this.#record(ctx, item));
  }

  remove(tag) {
    this.styles.delete(tag);
    return [this.picture.remove(tag), this.items.delete(tag)];
  }

  clear() {
    this.picture.clear();
    this.items.clear();
    this.styles.clear();
  }

  restyle(key, style) {
    const members = Object.entries({ ...this.styles.get(key), ...style }).filter(([, value]) => value !== null);
    this.styles.set(key, Object.fromEntries(style ? members : []));
    this.picture.restyle(key, style);
  }

  /** The model as it is now, which later edits leave alone. It has no picture. */
  frozen(known = new Map()) {
    if (known.has(this)) return known.get(this);
    const freeze = (item) => (item.plan ? { ...item, plan: item.plan.frozen(known) } : item);
    const items = new Map([...this.items].map(([tag, item]) => [tag, freeze(item)]));
    known.set(this, Object.assign(Object.create(Plan.prototype), { items, styles: new Map(this.styles) }));
    return known.get(this);
  }

  /** The visible shapes in painting order, each with its style and the steps that lead to it. */
  flatten(scale = 1) {
    const shapes = [];
    const visit = (plan, scale, above) => {
      for (const [tag, item] of plan.items) {
        const steps = [...above, { plan, tag, item, scale }];
        const { a = 1, b = 0 } = plan.styles.get(tag)?.transform ?? {};
        if (item.plan) visit(item.plan, scale * Math.abs(item.scale ?? 1) * Math.hypot(a, b), steps);
        else shapes.push({ steps, shape: item, style: styleAt(steps) });
      }
    };
    visit(this, scale, []);
    return shapes
      .filter(({ style }) => style.visible !== false && style.minScale !== false && style.maxScale !== false)
      .sort((one, other) => (one.style.order ?? 0) - (other.style.order ?? 0));
  }

  /** Draws every shape on any context. @param scale CSS pixels per unit. */
  drawFlat(ctx, scale) {
    for (const { steps, shape, style } of this.flatten(scale)) {
      ctx.save();
      if ('tag' in ctx) ctx.tag = steps.map(({ tag }) => tag).join('/');
      for (const { plan, tag, item } of steps) {
        const { a = 1, b = 0, c = 0, d = 1, e = 0, f = 0 } = plan.styles.get(tag)?.transform ?? {};
        ctx.transform(a, b, c, d, e, f);
        if (item.plan) enter(ctx, item);
      }
      ctx.globalAlpha *= style.opacity ?? 1;
      drawShape(ctx, shape, 0, style);
      ctx.restore();
    }
  }
}

/** From the weakest style to the strongest. Scale limits become whether they are met. */
function styleAt(steps) {
  const style = {};
  for (let level = steps.length - 1; level >= 0; level--) {
    const { plan, tag, scale } = steps[level];
    if (plan.styles.size === 0) continue;
    for (const key of [...steps.slice(level).map(({ item }) => item.group), tag]) {
      const { minScale, maxScale, ...others } = plan.styles.get(key) ?? {};
      Object.assign(
        style,
        others,
        minScale && { minScale: scale >= minScale },
        maxScale && { maxScale: scale <= maxScale },
      );
    }
  }
  return style;
}

/** A picture that holds another in rows and columns. `more` gives a placement's other members. */
export function gridOf(plan, columns, rows, pitch, more = () => {}, offset = 0) {
  const grid = new Plan(offset);
  for (let at = 0; at < columns * rows; at++)
    grid.add({ plan, x: (at % columns) * pitch, y: Math.floor(at / columns) * pitch, ...more(at) });
  return grid;
}

const COLORS = ['#d22', '#282', '#22d'];

/** Squares within 100 by 100. */
export function cellOf(count, size, more = () => {}) {
  const [{ between }, cell] = [seeded(count), new Plan()];
  for (let at = 0; at < count; at++) {
    const [x, y] = [between(0, 100 - size), between(0, 100 - size)];
    cell.add({ x, y, size, color: COLORS[at % 3], group: `layer ${at % 3}`, ...more(at, x, y) });
  }
  return cell;
}
