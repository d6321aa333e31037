import { type Camera, toWorld } from '../camera/camera.js';
import type { WorldRect } from '../camera/limits.js';
import { Box } from '../geometry/box.js';
import { add, exact } from '../geometry/exact.js';
import { visibleRectOf } from '../camera/view.js';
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

/** The part of the world that a child covers. Something of fixed size covers only its anchor's point. */
export function worldRectOf(child: Element, camera: Camera, anchors: Anchors, sizing: Sizing): WorldRect {
  const pin = [...anchors.pins.values()].findLast(({ element }) => element.contains(child));
  if (pin?.isFixedSize) return { ...pin.position, width: 0, height: 0 };
  if (pin) {
    // Untransformed, the content lies at the screen's origin with a pixel to the world unit, wherever the view is.
    const { style } = pin.element;
    const { transform } = style;
    style.transform = 'none';
    const { left, top, width, height } = screenBox(child, sizing);
    style.transform = transform;
    return { x: add(pin.position.x, exact(left)), y: add(pin.position.y, exact(top)), width, height };
  }
  const { left, top, width, height } = screenBox(child, sizing);
  const corner = toWorld(camera, { x: left, y: top });
  const offsets = visibleRectOf({ ...camera, x: exact(0), y: exact(0) }, width, height);
  return { ...offsets, x: add(corner.x, exact(offsets.x)), y: add(corner.y, exact(offsets.y)) };
}
