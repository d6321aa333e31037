// Hands a canvas's events to the tools.
import { hostOf } from '../../element/control-host.js';
import type { FarCanvasElement, FarCanvasEventMap } from '../../element/index.js';
import type { KeyboardTool } from './keyboard-tool.js';
import type { PointerTool } from './pointer-tool.js';

export interface ListenerOptions {
  readonly pointer: PointerTool;
  readonly keyboard: KeyboardTool;
  isActive(): boolean;
  redraw(): void;
  readonly signal: AbortSignal;
}

export function listenTo(
  canvas: FarCanvasElement,
  { pointer, keyboard, isActive, redraw, signal }: ListenerOptions,
): void {
  const host = hostOf(canvas);
  // Events reach the canvas's root after the app's listeners on the canvas, which so have the first say in a press.
  const on = <Type extends keyof FarCanvasEventMap>(
    type: Type,
    handle: (event: FarCanvasEventMap[Type]) => void,
  ): void =>
    (type === 'press' ? canvas.getRootNode() : canvas).addEventListener(
      type,
      (event) => {
        if (event.target !== canvas) return;
        if (isActive()) handle(event as FarCanvasEventMap[Type]);
        else {
          pointer.cancel();
          host.setCursor('');
        }
        if (type !== 'hover') redraw();
      },
      { signal },
    );
  // A press that the app stops never reaches the root.
  canvas.addEventListener('press', () => pointer.cancel(), { signal });
  on('press', (event) => !event.defaultPrevented && pointer.press(event.detail) && event.preventDefault());
  on('tap', () => pointer.tap());
  on('grabstart', () => pointer.grabStart());
  on('grab', ({ detail }) => pointer.grab(detail));
  on('grabend', ({ detail }) => pointer.grabEnd(detail));
  on('hover', ({ detail: { point, screen, source } }) =>
    host.setCursor(point ? pointer.cursorAt(point, screen!, source) : ''),
  );
  signal.addEventListener('abort', () => host.setCursor(''));

  const onKey = (event: KeyboardEvent): void => {
    const isOurs = isActive() && event.composedPath()[0] === canvas && !event.defaultPrevented && !canvas.noKeyboard;
    // While the view is dragged, Escape takes that back.
    const action = isOurs && !(event.key === 'Escape' && canvas.isDragging) && keyboard.actionFor(event);
    if (!action || !host.accepts(event)) return;
    event.preventDefault();
    if (!pointer.isDragging) action();
  };
  // It captures, to have the arrows before the view does.
  canvas.addEventListener('keydown', onKey, { signal, capture: true });
}
