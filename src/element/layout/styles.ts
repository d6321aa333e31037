import { css } from 'lit';
import type { Options } from '../options.js';

// The host's size never depends on what is in it, so the bitmap cannot feed back into the layout.
export const CANVAS_STYLES = css`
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
  :host([hidden]),
  [hidden] {
    display: none !important;
  }
  :host(:focus-visible) {
    outline: 2px solid Highlight;
    outline-offset: 1px;
  }
  :host(:fullscreen) {
    background-color: var(--far-page-color, Canvas);
  }
  :host::backdrop {
    background: var(--far-page-color, Canvas);
  }
  .frame {
    position: absolute;
    inset: 0;
    padding: inherit;
    border-radius: inherit;
    overflow: hidden;
    overflow: clip;
  }
  .area {
    position: relative;
    width: 100%;
    height: 100%;
    overflow: hidden;
    overflow: clip;
    isolation: isolate;
  }
  canvas {
    position: absolute;
    left: 0;
    top: 0;
    z-index: -2;
    writing-mode: horizontal-tb;
  }
  .frame,
  .area,
  canvas {
    touch-action: inherit;
  }
  ::slotted(:not(far-anchor)) {
    cursor: auto;
  }
  .box {
    position: absolute;
    box-sizing: border-box;
    border: 1px solid #1f6feb;
    background: rgb(31 111 235 / 15%);
    pointer-events: none;
  }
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
`;

/** What the browser may do with a finger: whatever the element has no use for. */
function touchActionOf(
  { disabled, cooperative, noPan, noZoom, rotatable, boxZoom, axis }: Options,
  hearsSwipes: boolean,
): string {
  if (disabled) return 'auto';
  if (cooperative) return 'pan-x pan-y';
  if (axis !== 'both' && !hearsSwipes && boxZoom !== 'always' && !(noPan && noZoom))
    return axis === 'x' ? 'pan-y' : 'pan-x';
  if (!noPan || !noZoom || rotatable || boxZoom === 'always') return 'none';
  return hearsSwipes ? 'pan-y pinch-zoom' : 'auto';
}

/** What depends on the options, as a rule that the page's own CSS overrides. */
export function optionStyles(options: Options, isPanning: boolean, hearsSwipes: boolean): string {
  const { width, height, disabled, noPan, panButton, panKey, boxZoom } = options;
  const canGrab = !noPan && panKey === 'none' && panButton.includes('left');
  const cursor = isPanning ? 'grabbing' : !disabled && (boxZoom === 'always' ? 'crosshair' : canGrab && 'grab');
  return `:host {
    ${width === undefined ? '' : `width: ${width}px;`}
    ${height === undefined ? '' : `height: ${height}px;`}
    ${cursor ? `cursor: ${cursor};` : ''}
    touch-action: ${touchActionOf(options, hearsSwipes)};
  }`;
}
