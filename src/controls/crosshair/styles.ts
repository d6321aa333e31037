import { css } from 'lit';
import { CONTROL_STYLES, OVERLAY_STYLES } from '../styles.js';

export const CROSSHAIR_STYLES = [
  CONTROL_STYLES,
  OVERLAY_STYLES,
  css`
    .area {
      position: absolute;
      inset: var(--top) var(--right) var(--bottom) var(--left);
      overflow: clip;
    }
    svg {
      position: absolute;
      left: calc(-1 * var(--left));
      top: calc(-1 * var(--top));
      overflow: visible;
    }
    [part='line'] {
      fill: none;
      stroke: var(--accent);
    }
    [part='dot'] {
      fill: var(--accent);
      stroke: var(--background);
    }
    .grip {
      position: absolute;
      width: 44px;
      height: 44px;
      margin: -22px;
      border-radius: 50%;
      background: color-mix(in srgb, var(--accent) 15%, transparent);
      pointer-events: auto;
      touch-action: none;
    }
    [part='value'] {
      position: absolute;
      z-index: 2;
      padding: 2px 4px;
      border-radius: 3px;
      color: var(--background);
      background: var(--color);
      unicode-bidi: plaintext;
      white-space: nowrap;
    }
    /* Centred on its place, which is --at, but never past an end of the ruler, which is --rest beyond. */
    .top,
    .bottom {
      left: var(--at);
      translate: clamp(-1 * var(--at), -50%, var(--rest) - 100%) 0;
    }
    .left,
    .right {
      top: var(--at);
      translate: 0 clamp(-1 * var(--at), -50%, var(--rest) - 100%);
    }
    .top {
      top: 2px;
    }
    .bottom {
      bottom: 2px;
    }
    .left {
      left: 0;
    }
    .right {
      right: 0;
    }
  `,
];
