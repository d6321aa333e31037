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
