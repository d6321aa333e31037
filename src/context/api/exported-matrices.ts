// A DOMMatrix holds neither all the digits of a translation nor a pin. They are kept beside each matrix
// that `getTransform` gives, so that setting it again loses nothing.
import { Mapping } from '../../geometry/mapping.js';
import { type Matrix, Transform } from '../../geometry/transform.js';
import type { Viewport } from '../viewport.js';

const exported = new WeakMap<object, { shown: Matrix; transform: Transform }>();

/** The transform to the world that does in this view what a pinned one does. */
function unpinned(transform: Transform, viewport: Viewport): Matrix {
  const pin = transform.pin!;
  const { a, b, c, d, pixelRatio } = viewport;
  const fromPin = new Mapping().project({ ...pin, a, b, c, d, pixelRatio }, transform).undo({ a, b, c, d, e: 0, f: 0 });
  return { ...fromPin, e: pin.x.hi + fromPin.e, f: pin.y.hi + fromPin.f };
}

/** Writes the transform into `matrix`. */
export function exportMatrix(transform: Transform, viewport: Viewport, matrix: DOMMatrix): DOMMatrix {
  const { a, b, c, d, e, f } = transform.pin ? unpinned(transform, viewport) : transform;
  const shown = { a, b, c, d, e, f };
  if (transform.eLow || transform.fLow || transform.pin)
    exported.set(matrix, { shown, transform: new Transform().copy(transform) });
  return Object.assign(matrix, shown);
}

/** Sets `out` to the matrix that was read from `given`, with whatever still holds of what was exported. */
export function importMatrix(given: unknown, { a, b, c, d, e, f }: Matrix, out: Transform): void {
  const known = exported.get(given as object);
  const [keepsE, keepsF] = [known?.shown.e === e, known?.shown.f === f];
  if (!known?.transform.pin) {
    out.set(a, b, c, d, e, f, keepsE ? known!.transform.eLow : 0, keepsF ? known!.transform.fLow : 0);
    return;
  }
  const { shown, transform } = known;
  if (keepsE && keepsF && shown.a === a && shown.b === b && shown.c === c && shown.d === d) out.copy(transform);
  else out.set(a, b, c, d, e, f);
}
