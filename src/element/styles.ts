import { windowOf } from '../input/listen.js';
import type { Options } from './options.js';

// The host's size never depends on what is in it, so the bitmap cannot feed back into the layout.
export const CANVAS_STYLES = `
  :host {
    display: block;
    position: relative;
    contain: size layout;
    contain-intrinsic-size: 300px 150px;
    min-width: 0;
    min-height: 0;
    width: -moz-available;
    width: -webkit-fill-available;
    -webkit-tap-highlight-color: transparent;
  }
  :host([hidden]) { display: none; }
  :host(:focus-visible) { outline: 2px solid Highlight; outline-offset: 1px; }
  .frame { position: absolute; inset: 0; padding: inherit; border-radius: inherit; overflow: hidden; overflow: clip; }
  .area { position: relative; height: 100%; overflow: hidden; overflow: clip; isolation: isolate; }
  canvas { position: absolute; left: 0; top: 0; z-index: -2; }
  .frame, .area, canvas { touch-action: inherit; }
  ::slotted(:not(far-anchor)) { cursor: auto; }
  .hint {
    position: absolute;
    inset: 0;
    display: grid;
    place-items: center;
    padding: 1em;
    text-align: center;
    color: white;
    background: rgb(0 0 0 / 65%);
    pointer-events: none;
  }
  .hint[hidden] { display: none; }
`;

export const ANCHOR_STYLES = `
  :host { position: absolute; left: 0; top: 0; z-index: -1; width: max-content; transform-origin: 0 0; }
  :host([hidden]) { display: none; }
`;

/** What depends on the options, as a rule that the page's own CSS overrides. */
export function optionStyles(
  { width, height, disabled, cooperative, noPan, panButton, panKey }: Options,
  isPanning: boolean,
): string {
  const canGrab = !disabled && !noPan && panKey === 'none' && panButton.includes('left');
  return `:host {
    ${width === undefined ? '' : `width: ${width}px;`}
    ${height === undefined ? '' : `height: ${height}px;`}
    ${isPanning ? 'cursor: grabbing;' : canGrab ? 'cursor: grab;' : ''}
    touch-action: ${disabled ? 'auto' : cooperative ? 'pan-x pan-y' : 'none'};
  }`;
}

const sheetsByWindow = new WeakMap<Window, Map<string, CSSStyleSheet>>();

/**
 * Styles a shadow root, in a way that a content security policy allows. A sheet works only in the
 * document that made it, so this must be called again when the element is connected.
 */
export function adoptStyles(root: ShadowRoot, shared: string, own?: string): void {
  const view = windowOf(root);
  const create = (text: string): CSSStyleSheet => {
    const sheet = new view.CSSStyleSheet();
    sheet.replaceSync(text);
    return sheet;
  };
  const sheets = sheetsByWindow.get(view) ?? new Map<string, CSSStyleSheet>();
  sheetsByWindow.set(view, sheets.set(shared, sheets.get(shared) ?? create(shared)));
  root.adoptedStyleSheets = [sheets.get(shared)!, ...(own ? [create(own)] : [])];
}
