import { type Camera, linearOf, panned, placing, toScreen } from '../../camera/camera.js';
import { type Area, centerOf, paddedScreen } from '../../camera/screen.js';
import { Box } from '../../geometry/box.js';
import { Mapping } from '../../geometry/mapping.js';
import { parentOf } from '../../input/listen.js';
import type { Sizing } from '../layout/sizing.js';
import type { AnchorState } from './anchors.js';
import { boxInAnchor } from './child-rect.js';

/** CSS pixels left between what takes focus and the edge. */
const GAP = 8;

/** The least move that brings a range into `0` to `room`; of a longer one, its start. */
export function shortfall(from: number, to: number, room: number): number {
  if ((from >= 0 && to <= room) || (from <= 0 && to >= room)) return 0;
  return from < 0 ? GAP - from : Math.max(room - GAP - to, -from);
}

/** The view that shows a child of an anchor; the same camera if it already does. */
export function revealing(camera: Camera, child: Element, anchor: AnchorState, sizing: Sizing, size: Area): Camera {
  const screen = paddedScreen(size);
  const { a, b, c, d } = linearOf(anchor.isFixedSize ? { scale: 1, rotation: 0 } : { ...camera, yUp: false });
  const content = boxInAnchor(child, anchor, sizing);
  const corner = toScreen(camera, anchor.position);
  // A pan by pixels from very far would not keep the digits.
  const isFar = Math.abs(corner.x) + Math.abs(corner.y) > 4 * (size.width + size.height);
  const near = isFar ? placing(anchor.position, centerOf(size), camera) : camera;
  const { x, y } = toScreen(near, anchor.position);
  const box = new Mapping().set(a, b, c, d, x - screen.left, y - screen.top).mapBox(content, new Box());
  const [dx, dy] = [shortfall(box.left, box.right, screen.width), shortfall(box.top, box.bottom, screen.height)];
  return dx || dy ? panned(near, dx, dy) : near;
}

/** @returns What puts everything round an element back where it is scrolled to now. */
export function noteScrolling(element: Element): () => void {
  const places: [Element, ScrollToOptions][] = [];
  for (let node: Element | undefined = element; node; node = parentOf(node)) {
    places.push([node, { left: node.scrollLeft, top: node.scrollTop, behavior: 'instant' }]);
  }
  return () => places.forEach(([node, place]) => node.scrollTo(place));
}
