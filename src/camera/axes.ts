// A view is two halves that can be written apart: `x` with `scale`, and `y` with `scaleY`. That holds at any one rotation.
import type { Box } from '../geometry/box.js';
import { equal } from '../geometry/exact.js';
import { type Camera, scaleYOf, worldOffsets, type ZoomAxis } from './camera.js';

export type Axis = 'x' | 'y';

/** None, one or both. */
export type Axes = readonly Axis[];

export const BOTH: Axes = ['x', 'y'];

export const axesOf = (axis: ZoomAxis): Axes => (axis === 'both' ? BOTH : [axis]);

export const otherAxis = (axis: Axis): Axis => (axis === 'x' ? 'y' : 'x');

export const union = (a: Axes, b: Axes): Axes => BOTH.filter((axis) => a.includes(axis) || b.includes(axis));

export const intersection = (a: Axes, b: Axes): Axes => a.filter((axis) => b.includes(axis));

export const difference = (a: Axes, b: Axes): Axes => a.filter((axis) => !b.includes(axis));

export const overlaps = (a: Axes, b: Axes): boolean => a.some((axis) => b.includes(axis));

/** The world axis that runs most nearly along an axis of the screen. */
export function worldAxisAlong(screenAxis: Axis, rotation: number): Axis {
  return Math.round(rotation / 90) % 2 === 0 ? screenAxis : otherAxis(screenAxis);
}

/** The least and the greatest value that a box of the screen shows along an axis, measured from the camera's corner. */
export function rangeInView(camera: Camera, screen: Box, axis: Axis): [least: number, greatest: number] {
  const { left, top, right, bottom } = worldOffsets(camera, screen);
  return axis === 'x' ? [left, right] : [top, bottom];
}

export function changedAxes(from: Camera, to: Camera): Axes {
  if (from.rotation !== to.rotation) return BOTH;
  const hasChanged = {
    x: !equal(from.x, to.x) || from.scale !== to.scale,
    y: !equal(from.y, to.y) || scaleYOf(from) !== scaleYOf(to),
  };
  return BOTH.filter((axis) => hasChanged[axis]);
}

/** Whether either axis could make a change without the other. A turn cannot, nor can a zoom of a uniform scale. */
export function isSeparable(from: Camera, to: Camera): boolean {
  return from.rotation === to.rotation && (from.scale === to.scale || (from.scaleY ?? to.scaleY) !== undefined);
}

/** `base`, with the place and the scale of `source` along `axes`. A uniform scale stays so if both have the same. */
export function withAxes(base: Camera, source: Camera, axes: Axes): Camera {
  if (axes.length !== 1) return axes.length === 0 ? base : source;
  const [across, down] = axes[0] === 'x' ? [source, base] : [base, source];
  const isUniform = base.scaleY === undefined && source.scaleY === undefined && base.scale === source.scale;
  return { ...base, x: across.x, scale: across.scale, y: down.y, scaleY: isUniform ? undefined : scaleYOf(down) };
}

/** Like `withAxes`, but all of `source` where one axis alone would split a uniform scale, or miss a turn. */
export function withAxesOrAll(base: Camera, source: Camera, axes: Axes): Camera {
  return axes.length > 0 && !isSeparable(base, source) ? source : withAxes(base, source, axes);
}
