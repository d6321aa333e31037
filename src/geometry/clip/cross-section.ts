import type { Box } from '../box.js';
import type { Curve } from '../path/curve.js';
import { distanceToSegment, hypot, type Vertex } from '../scalar.js';
import type { Piece } from './subdivide.js';

/** The step in t that finds the direction of a curve at a point where it stands still. */
const NUDGE = 2 ** -53;
/** The cosine of the largest turn between two samples of a piece that counts as gentle. */
const GENTLE = Math.cos(0.05);

/** The line across a stroke at one point of its path. */
export class CrossSection {
  readonly center: Vertex;
  /** The unit tangent. */
  readonly tx: number;
  readonly ty: number;

  constructor(curve: Curve, t: number) {
    const sample = curve.at(t);
    const { dx, dy } = sample.dx || sample.dy ? sample : curve.at(t < 0.75 ? t + NUDGE : t - NUDGE);
    const speed = hypot(dx, dy);
    this.center = [sample.x, sample.y];
    this.tx = dx / speed;
    this.ty = dy / speed;
  }

  /** The point `across` to the side to which positive angles turn, and `along` ahead. */
  point(across: number, along = 0): Vertex {
    return [
      this.center[0] + (along * this.tx - across * this.ty),
      this.center[1] + (along * this.ty + across * this.tx),
    ];
  }

  /** How far ahead of this line a point lies. */
  ahead([x, y]: Vertex): number {
    return (x - this.center[0]) * this.tx + (y - this.center[1]) * this.ty;
  }

  cosTo(other: CrossSection): number {
    return this.tx * other.tx + this.ty * other.ty;
  }

  sinTo(other: CrossSection): number {
    return this.tx * other.ty - this.ty * other.tx;
  }
}

/** What a cross-section passes over along one piece of a curve, judged from four samples. */
export class Sweep {
  readonly first: CrossSection;
  readonly last: CrossSection;
  /** Whether the piece turns so little that the samples speak for all of it. */
  readonly isGentle: boolean;
  /** Whether the line of some cross-section, however long, may meet the visible box. */
  readonly crossesView: boolean;
  /** How unevenly the cross-sections pass the visible box. They fold back near a centre of curvature. */
  readonly unevenness: number;
  /** How far the cross-sections move past the visible box. */
  readonly progress: number;

  readonly #sections: CrossSection[];
  readonly #center: Vertex;
  readonly #radius: number;

  constructor(curve: Curve, { from, to }: Piece, visible: Box) {
    const third = (to - from) / 3;
    const sections = (this.#sections = [from, from + third, to - third, to].map((t) => new CrossSection(curve, t)));
    [this.first, , , this.last] = sections;
    this.isGentle = [0, 1, 2].every((index) => sections[index].cosTo(sections[index + 1]) > GENTLE);

    this.#center = [visible.centerX, visible.centerY];
    this.#radius = hypot(visible.width, visible.height) / 2;
    const ahead = sections.map((section) => section.ahead(this.#center));
    const [a, b, c, d] = ahead;
    this.unevenness = Math.max(Math.abs(b - (2 * a + d) / 3), Math.abs(c - (a + 2 * d) / 3));
    this.progress = Math.abs(d - a);
    const slack = this.#radius + this.unevenness;
    this.crossesView = Math.min(...ahead) < slack && Math.max(...ahead) > -slack;
  }

  /** How far the edge `across` from the path strays from its chord; 0 if that is out of sight. */
  visibleEdgeError(across: number): number {
    const [start, second, third, end] = this.#sections.map((section) => section.point(across));
    const error = 1.2 * Math.max(distanceToSegment(second, start, end), distanceToSegment(third, start, end));
    return distanceToSegment(this.#center, start, end) < this.#radius + 2 * error ? error : 0;
  }
}
