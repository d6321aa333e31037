import { HOME, linearOf } from '../../camera/camera.js';
import {
  type Point,
  type PointInit,
  pointOf,
  readCamera,
  readPosition,
  type RectInit,
  type ViewInit,
} from '../../camera/view.js';
import { refusal, requireObject, warnOfUnknown } from '../../errors/refusal.js';
import { Box } from '../../geometry/box.js';
import type { Projection } from '../../geometry/mapping.js';
import { readNumber } from '../../geometry/number-text.js';
import { hypot, type Vertex } from '../../geometry/scalar.js';
import type { Linear } from '../../geometry/transform.js';
import { runToEnd } from '../../scheduler/job.js';
import type { ShownLabels } from '../labels/label-renderer.js';
import { labelAt } from './label-at.js';
import { movedTo, nearestOn } from './nearest.js';
import { tagsIn } from './pick-all.js';
import { pathTo, shapeAt } from './pick.js';
import { readRegion } from './region.js';
import type { PictureContent } from '../record/content.js';
import type { TextEnvironment } from '../record/extent.js';
import type { Occurrence } from '../replay/scope.js';

export interface PickOptions {
  /** CSS pixels by which the point may miss. */
  readonly tolerance?: number;
  /**
   * The view whose CSS pixels count. By default it is that in which the picture was last drawn, exports and minimaps
   * aside.
   */
  readonly view?: ViewInit;
}

export interface PickAllOptions extends Pick<PickOptions, 'view'> {
  /**
   * `touch`, the default, finds tags with a shape that reaches into the region. `contain` finds those with all their
   * shapes inside.
   */
  readonly mode?: 'touch' | 'contain';
}

/** The shape that a pick has found. */
export interface PictureHit<Tag = unknown> {
  /** Its tag, or that of the placement that it lies in. */
  readonly tag: Tag | undefined;
  /** One tag for each picture, from this one down to the shape's own; `undefined` where there is none. */
  readonly path: readonly unknown[];
  /** Its group, or else that of the nearest placement that has one. */
  readonly group: unknown;
  /** The nearest point on it, in this picture's space. */
  readonly point: Point;
  /** CSS pixels to that point: 0 for a direct hit. */
  readonly distance: number;
}

/** An app may give one object to all kinds of pick. */
const PICK_OPTIONS = ['tolerance', 'view', 'mode'];

/** Answers a picture's picks, in the pixels in which it was last seen. */
export class Picker {
  /** How it was last drawn: from its own space to CSS pixels, how its text stood, and which labels showed. */
  linear: Linear = linearOf(HOME);
  environment: TextEnvironment = { isUpsideDown: false, direction: 'ltr' };
  labels: ShownLabels | undefined;
  readonly #content: PictureContent;

  constructor(content: PictureContent) {
    this.#content = content;
  }

  tagAt(point: PointInit, options: PickOptions): { tag: unknown } | undefined {
    const { found } = this.#search(point, options) ?? {};
    const [outermost] = found ? pathTo(found) : [];
    return outermost && { tag: outermost.page.tags[outermost.slot] };
  }

  hitAt(point: PointInit, options: PickOptions): PictureHit | undefined {
    const result = this.#search(point, options);
    if (!result) return undefined;
    const { found, at, tolerance, offset = nearestOn(found, at, tolerance, this.environment) } = result;
    const steps = pathTo(found);
    const path = steps.map(({ page, slot }) => page.tags[slot]);
    return {
      tag: path[0],
      path,
      group: steps.map(({ page, slot }) => page.styleOf(slot).group).findLast((group) => group !== undefined),
      point: pointOf(movedTo(at, offset), { scale: hypot(at.a, at.b), scaleY: hypot(at.c, at.d) }),
      distance: Math.min(tolerance, hypot(...offset)),
    };
  }

  tagsIn(given: RectInit | readonly PointInit[], options: PickAllOptions): unknown[] {
    const { mode = 'touch' } = requireObject(options, 'options');
    warnOfUnknown(options, PICK_OPTIONS);
    if (mode !== 'touch' && mode !== 'contain') throw refusal('mode', mode, 'is not touch or contain');
    const [region, linear] = [readRegion(given), this.#linearFor(options)];
    return region ? runToEnd(tagsIn(this.#content, { region, mode }, linear, this.environment)) : [];
  }

  #search(
    point: PointInit,
    options: PickOptions,
  ): { found: Occurrence; at: Projection; tolerance: number; offset?: Vertex } | undefined {
    const position = readPosition(point);
    warnOfUnknown(requireObject(options, 'options'), PICK_OPTIONS);
    const tolerance = readNumber(options.tolerance ?? 0, 'tolerance');
    if (tolerance < 0) throw refusal('tolerance', options.tolerance, 'must be 0 or more', RangeError);
    const at = { ...position, ...this.#linearFor(options), pixelRatio: 1 };
    const snapshot = this.#content.snapshot();
    const { size } = snapshot;
    if (size && new Box(0, 0, size.width, size.height).outcode(at.x.hi, at.y.hi)) return undefined;
    // Which labels show is known only for the last frame.
    const { labels } = this;
    const label = labels && !options.view && labelAt(snapshot, labels, at, tolerance);
    if (label) return { ...label, at, tolerance };
    const found = shapeAt(snapshot, at, tolerance, this.environment);
    return found && { found, at, tolerance };
  }

  #linearFor({ view }: PickOptions): Linear {
    return view === undefined
      ? this.linear
      : linearOf({ ...readCamera(view, HOME), yUp: this.environment.isUpsideDown });
  }
}
