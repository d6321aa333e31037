import type { Size } from '../../camera/screen.js';
import { type Clip, isShape, joinRuns, type Shape } from '../../context/internal.js';
import { Box } from '../../geometry/box.js';
import { Mapping, type Projection } from '../../geometry/mapping.js';
import { PathData } from '../../geometry/path/path-data.js';
import { Transform } from '../../geometry/transform.js';

export function rectPath({ left, top, width, height }: Pick<Box, 'left' | 'top' | 'width' | 'height'>): PathData {
  const data = new PathData();
  data.rect(left, top, width, height);
  return data;
}

export function rectClip(box: Box, transform: Transform, parent: Clip | undefined): Clip {
  return { path: { data: rectPath(box) }, transform, rule: 'nonzero', parent };
}

/** Makes a picture with a size stand upright where y grows upward, as an image does. */
export function turnOver(transform: Transform, { height }: Size): void {
  transform.translate(0, height).multiply(1, 0, 0, -1);
}

/** The part of an area of a bitmap that lies within the boxes of a chain of clips. */
export function clippedArea(area: Box, innermost: Clip | undefined, projection: Projection): Box {
  for (let clip = innermost; clip; clip = clip.parent) {
    const { path, transform } = clip;
    if (!isShape(path)) continue;
    area = area.within(new Mapping().project(projection, path.frame ?? transform).mapBox(path.data.bounds, new Box()));
  }
  return area;
}

/** Takes recorded paths and clips into the world. */
export class Space {
  /** Each recorded clip, as it lies in the world. */
  #clips: Map<Clip, Clip> | undefined;

  /**
   * @param base From the recorded coordinates to the world.
   * @param clip What all is drawn within.
   */
  constructor(
    readonly base: Transform,
    readonly clip: Clip | undefined,
    readonly projection: Projection,
  ) {}

  /** @param frame Holds the result's frame, if it needs one. */
  placePath(path: Shape | Path2D, frame: Transform): Shape | Path2D {
    if (!isShape(path)) return path;
    if (path.runs) return joinRuns(path.runs, this.base, this.projection);
    return path.frame ? { data: path.data, frame: frame.compose(this.base, path.frame), index: path.index } : path;
  }

  placeClip(innermost: Clip | undefined): Clip | undefined {
    if (!innermost) return this.clip;
    const clips = (this.#clips ??= new Map());
    const missing = [];
    for (let clip: Clip | undefined = innermost; clip && !clips.has(clip); clip = clip.parent) missing.push(clip);
    for (const clip of missing.reverse()) {
      clips.set(clip, {
        path: this.placePath(clip.path, new Transform()),
        transform: new Transform().compose(this.base, clip.transform),
        rule: clip.rule,
        parent: clip.parent ? clips.get(clip.parent) : this.clip,
      });
    }
    return clips.get(innermost);
  }
}
