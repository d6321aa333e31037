import type { FarContext } from '../../context/index.js';
import { trackedGradient, trackedPattern } from './paints.js';
import { PathLog } from './path-log.js';
import { type Recorder, SETTINGS } from './recorder.js';
import { call } from './shape.js';

/** The context's drawing API, recording. It has no view and no pixels. */
export interface PictureContext extends Omit<FarContext, 's' | 'canvasDimensions' | 'view' | 'pixelRatio'> {
  /** What `pick` gives for the shapes drawn from now on. `save` and `restore` include it. */
  tag: unknown;
}

const words = (text: string): string[] => text.split(' ');

/** A copy that the caller cannot change afterwards, of the radii of a `roundRect`. */
function copyOfRadii(radii: unknown): unknown {
  if (typeof radii !== 'object' || !radii) return radii;
  return Symbol.iterator in radii
    ? Array.from(radii as unknown[], copyOfRadii)
    : { x: (radii as DOMPoint).x, y: (radii as DOMPoint).y };
}

export function createPictureContext(recorder: Recorder): PictureContext {
  const { probe } = recorder;
  const context: Record<PropertyKey, unknown> = { [Symbol.toStringTag]: 'PictureContext', canvas: probe.canvas };
  /** Methods that go to the probe, and then to `record`. */
  const forward = (names: string, record?: (method: string, values: unknown[]) => void): void => {
    for (const method of words(names).filter((name) => name in probe)) {
      context[method] = (...values: unknown[]): unknown => {
        if (method === 'roundRect' && values.length > 4) values[4] = copyOfRadii(values[4]);
        const result = call(probe, method, values);
        record?.(method, values);
        return result;
      };
    }
  };
  const property = (name: string, owner: object, onSet?: () => void): void => {
    const set = (value: unknown): unknown => Reflect.set(owner, name, value) && onSet?.();
    if (name in owner) Object.defineProperty(context, name, { get: () => Reflect.get(owner, name), set });
  };

  property('tag', recorder);
  for (const name of words('fillStyle strokeStyle')) property(name, probe);
  for (const name of SETTINGS) {
    property(name, probe, () =>
      recorder.noteSettings(name, ...(name === 'font' ? words('fontStretch fontVariantCaps') : [])),
    );
  }

  forward('measureText getLineDash isPointInPath isPointInStroke createImageData getContextAttributes isContextLost');
  context.getTransform = (): DOMMatrix => recorder.getTransform();
  forward('save restore reset', (method) => call(recorder, method, []));
  forward('clearCanvas', () => recorder.clear());
  forward('setLineDash', () => recorder.noteSettings('lineDash'));
  forward('translate rotate scale transform setTransform resetTransform', (method, values) =>
    recorder.noteTransform(method, values),
  );
  forward('beginPath', () => (recorder.path = new PathLog()));
  forward('moveTo lineTo quadraticCurveTo bezierCurveTo arc arcTo ellipse rect roundRect closePath', (method, values) =>
    recorder.path.add(method, values, recorder.scope.transform),
  );
  forward('fill stroke clip', (method, values) => recorder.outline(method as 'fill', values));
  forward('fillText strokeText', (method, values) => recorder.text(method as 'fillText', values));
  forward('drawImage', (_, values) => recorder.image(values));
  for (const method of ['fillRect', 'strokeRect', 'clearRect'] as const) {
    context[method] = (...values: number[]): unknown =>
      values.length < 4
        ? call(probe, method, values)
        : recorder.rectangle(method, +values[0], +values[1], +values[2], +values[3]);
  }
  for (const method of words('createLinearGradient createRadialGradient createConicGradient')) {
    context[method] = (...values: unknown[]): unknown =>
      trackedGradient(() => call(probe, method, values) as CanvasGradient);
  }
  context.createPattern = (...values: Parameters<FarContext['createPattern']>): unknown =>
    trackedPattern(() => probe.createPattern(...values));
  for (const method of words('getImageData putImageData drawFocusIfNeeded')) {
    context[method] = (): never => {
      throw new TypeError(`${method} cannot be recorded: a Picture has no pixels of its own`);
    };
  }
  return context as unknown as PictureContext;
}
