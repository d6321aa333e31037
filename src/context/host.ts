/** A 2D context of any host: a page, a worker, or a Node canvas. */
export type NativeContext = CanvasRenderingContext2D;

/** An `HTMLCanvasElement`, an `OffscreenCanvas`, or a Node canvas. */
export interface CanvasLike {
  width: number;
  height: number;
  getContext(type: '2d', attributes?: never): unknown;
}

/** A blank canvas of the same host as `native`. */
export function scratchContext(native: NativeContext, width: number, height: number): NativeContext {
  const { canvas } = native;
  const Kind = canvas.constructor as new (width: number, height: number) => HTMLCanvasElement;
  const scratch = canvas.ownerDocument?.createElement('canvas') ?? new Kind(width, height);
  return Object.assign(scratch, { width, height }).getContext('2d')!;
}

function descriptorOf(object: object | null, name: string): PropertyDescriptor | undefined {
  if (!object) return undefined;
  return Object.getOwnPropertyDescriptor(object, name) ?? descriptorOf(Object.getPrototypeOf(object), name);
}

/**
 * Calls `onReset` whenever the host resets the state of the canvas's context. No event tells of
 * a new size in time for the next drawing call, so this wraps the setters on this one canvas.
 */
export function watchResets(canvas: HTMLCanvasElement, onReset: () => void): void {
  for (const name of ['width', 'height']) {
    const { get, set } = descriptorOf(canvas, name) ?? {};
    if (!set) continue;
    Object.defineProperty(canvas, name, {
      configurable: true,
      get,
      set(value: number) {
        set.call(canvas, value);
        onReset();
      },
    });
  }
  for (const name of ['setAttribute', 'removeAttribute'] as const) {
    const method = canvas[name];
    if (!method) continue;
    Object.defineProperty(canvas, name, {
      configurable: true,
      writable: true,
      value(...values: [string, string]) {
        const resets =
          /^(width|height)$/i.test(values[0]) && (name === 'setAttribute' || canvas.hasAttribute(values[0]));
        method.apply(canvas, values);
        if (resets) onReset();
      },
    });
  }
  canvas.addEventListener?.('contextrestored', onReset, true);
}
