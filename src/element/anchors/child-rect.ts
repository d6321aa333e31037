import { type Camera, type Position, worldOffsets } from '../../camera/camera.js';
import type { WorldRect } from '../../camera/screen.js';
import { Box } from '../../geometry/box.js';
import { add, exact } from '../../geometry/exact.js';
import type { Sizing } from '../layout/sizing.js';
import type { Anchors, AnchorState } from './anchors.js';

function screenBox(child: Element, sizing: Sizing): Box {
  const { left, top, right, bottom } = child.getBoundingClientRect();
  const start = sizing.pointOf({ clientX: left, clientY: top });
  const end = sizing.pointOf({ clientX: right, clientY: bottom });
  return new Box(start.x, start.y, end.x, end.y);
}

/** Where a child lies from its anchor's corner, in CSS pixels before the anchor's transform. */
export function boxInAnchor(child: Element, anchor: AnchorState, sizing: Sizing): Box {
  const { transform } = anchor;
  anchor.transform = 'none';
  const box = screenBox(child, sizing);
  if (transform) anchor.transform = transform;
  return box;
}

function rectFrom(origin: Position, { left, top, width, height }: Box): WorldRect {
  return { x: add(origin.x, exact(left)), y: add(origin.y, exact(top)), width, height };
}

/** The part of the world that a child covers. Something of fixed size covers only its anchor's point. */
export function worldRectOf(child: Element, camera: Camera, anchors: Anchors, sizing: Sizing): WorldRect {
  const anchor = anchors.around(child);
  if (!anchor) return rectFrom(camera, worldOffsets(camera, screenBox(child, sizing)));
  if (anchor.isFixedSize) return { ...anchor.position, width: 0, height: 0 };
  const box = boxInAnchor(child, anchor, sizing);
  return rectFrom(anchor.position, camera.yUp ? new Box(box.left, -box.bottom, box.right, -box.top) : box);
}
