import { type Camera, type Position, worldOffsets } from '../camera/camera.js';
import type { WorldRect } from '../camera/limits.js';
import { Box } from '../geometry/box.js';
import { add, exact } from '../geometry/exact.js';
import type { Anchors } from './anchors.js';
import type { Sizing } from './sizing.js';

function screenBox(child: Element, sizing: Sizing): Box {
  const { left, top, right, bottom } = child.getBoundingClientRect();
  const [start, end] = [
    sizing.pointOf({ clientX: left, clientY: top }),
    sizing.pointOf({ clientX: right, clientY: bottom }),
  ];
  return new Box(start.x, start.y, end.x, end.y);
}

function rectFrom(origin: Position, { left, top, width, height }: Box): WorldRect {
  return { x: add(origin.x, exact(left)), y: add(origin.y, exact(top)), width, height };
}

/** The part of the world that a child covers. Something of fixed size covers only its anchor's point. */
export function worldRectOf(child: Element, camera: Camera, anchors: Anchors, sizing: Sizing): WorldRect {
  const pin = [...anchors.pins.values()].findLast(({ element }) => element.contains(child));
  if (pin?.isFixedSize) return { ...pin.position, width: 0, height: 0 };
  if (!pin) return rectFrom(camera, worldOffsets(camera, screenBox(child, sizing)));
  // Untransformed, the content lies at the screen's origin with a pixel to the world unit, wherever the view is.
  const { style } = pin.element;
  const { transform } = style;
  style.transform = 'none';
  const box = screenBox(child, sizing);
  style.transform = transform;
  return rectFrom(pin.position, box);
}
