import { css } from 'lit';

/** A computed style's font, for a canvas. The `font` shorthand is empty under `font-variant-numeric`. */
export function fontOf(style: CSSStyleDeclaration, weight: string | number = style.fontWeight): string {
  return `${style.fontStyle} ${weight} ${style.fontSize} ${style.fontFamily}`;
}

/** CSS pixels, as in the controls' default font. */
export function lineHeightOf(style: CSSStyleDeclaration): number {
  return 1.25 * parseFloat(style.fontSize);
}

/** The colours are the system's, so they follow `color-scheme` and forced colours. */
export const CONTROL_STYLES = css`
  :host {
    --background: var(--far-background, Canvas);
    --color: var(--far-color, CanvasText);
    --line: var(--far-border-color, color-mix(in srgb, var(--color) 30%, var(--background)));
    --accent: var(--far-accent, light-dark(#1f5fd0, #82b1ff));
    --radius: var(--far-radius, 6px);
    --gap: var(--far-gap, 10px);
    --ruler-height: var(--far-ruler-height, 26px);
    --ruler-width: var(--far-ruler-width, 54px);
    --top: var(--far-covered-top, 0px);
    --right: var(--far-covered-right, 0px);
    --bottom: var(--far-covered-bottom, 0px);
    --left: var(--far-covered-left, 0px);
    position: absolute;
    color: var(--color);
    font: var(--far-font, 12px/1.25 system-ui, sans-serif);
    font-variant-numeric: tabular-nums;
    writing-mode: horizontal-tb;
    user-select: none;
    -webkit-user-select: none;
  }
  :host([hidden]),
  [hidden] {
    display: none !important;
  }
  * {
    box-sizing: border-box;
  }
  :focus-visible {
    outline: 2px solid var(--accent);
    outline-offset: -2px;
  }
`;

/** For a control that covers the canvas, places its parts in screen pixels, and lets the pointer through. */
export const OVERLAY_STYLES = css`
  :host {
    inset: 0;
    direction: ltr;
    pointer-events: none;
  }
  /* This text is for screen readers alone. */
  [role='status'] {
    position: absolute;
    clip-path: inset(50%);
    white-space: nowrap;
  }
`;
