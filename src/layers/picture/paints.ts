// Gradients and patterns can change after they were used, and recorded shapes must stay as they were.
import type { Style } from './shape.js';

/** For each paint, how to get its look of the moment in a form that nothing will change. */
const freezers = new WeakMap<object, () => Style>();

export function frozen(style: string | CanvasGradient | CanvasPattern): Style {
  return (typeof style === 'object' && freezers.get(style)?.()) || style;
}

export function trackedGradient(create: () => CanvasGradient): CanvasGradient {
  const gradient = create();
  const { addColorStop } = gradient;
  const stops: [offset: number, color: string][] = [];
  let copy: CanvasGradient | undefined;
  freezers.set(gradient, () => {
    if (copy) return copy;
    copy = create();
    for (const stop of stops) copy.addColorStop(...stop);
    return copy;
  });
  gradient.addColorStop = (...stop) => {
    addColorStop.apply(gradient, stop);
    stops.push(stop);
    copy = undefined;
  };
  return gradient;
}

export function trackedPattern(create: () => CanvasPattern | null): CanvasPattern | null {
  const pattern = create();
  if (!pattern) return null;
  // Made at once, since the image may be repainted or closed later. Its matrix is set for each shape.
  const copy = create()!;
  const { setTransform } = pattern;
  const styleWith = (matrix?: DOMMatrix) => (): CanvasPattern => {
    copy.setTransform(matrix);
    return copy;
  };
  let style = styleWith();
  freezers.set(pattern, () => style);
  pattern.setTransform = (init) => {
    setTransform.call(pattern, init);
    const matrix = DOMMatrix.fromMatrix(init);
    if (matrix.toFloat64Array().every(Number.isFinite)) style = styleWith(matrix);
  };
  return pattern;
}
