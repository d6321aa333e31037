// Reads the path that a method is given. It does not import `FarPath2D`, so an app that makes none does not load it.
import { refusal } from '../../errors/refusal.js';
import type { Shape } from '../state.js';

/** The method by which a `FarPath2D` gives its shape. */
export const shapeOf = Symbol();

type PathLike = Partial<Path2D & { [shapeOf](): Shape }> | null | undefined;

export function isNativePath(value: unknown): value is Path2D {
  const path = value as PathLike;
  return typeof path?.addPath === 'function' && !path[shapeOf];
}

/** What a context draws for this argument, if it is a path at all. */
export function asPath(value: unknown): Shape | Path2D | undefined {
  return isNativePath(value) ? value : (value as PathLike)?.[shapeOf]?.();
}

export function requirePath(method: string, value: unknown): Shape | Path2D {
  const path = asPath(value);
  if (!path) throw refusal(method, value, 'is not a path');
  return path;
}
