import { css } from 'lit';
import { CONTROL_STYLES } from '../styles.js';

export const MINIMAP_STYLES = [
  CONTROL_STYLES,
  css`
    :host {
      --size: var(--far-minimap-size, min(180px, 30vw));
      right: calc(var(--right) + var(--gap));
      bottom: calc(var(--bottom) + var(--gap));
    }
    div {
      position: relative;
      box-sizing: content-box;
      overflow: hidden;
      border: 1px solid var(--line);
      border-radius: var(--radius);
      background: var(--background);
      box-shadow: 0 1px 3px rgb(0 0 0 / 20%);
      cursor: pointer;
      touch-action: none;
    }
    div:focus-visible {
      outline-offset: 1px;
    }
    canvas,
    svg {
      position: absolute;
      inset: 0;
      width: 100%;
      height: 100%;
    }
    polygon {
      fill: var(--accent);
      fill-opacity: 0.12;
      stroke: var(--accent);
      stroke-width: 2;
      vector-effect: non-scaling-stroke;
    }
  `,
];
