import { css } from 'lit';
import { CONTROL_STYLES, OVERLAY_STYLES } from '../styles.js';

export const SELECTION_STYLES = [
  CONTROL_STYLES,
  OVERLAY_STYLES,
  css`
    svg {
      position: absolute;
      overflow: visible;
    }
    path {
      fill: none;
      stroke: var(--accent);
      stroke-linecap: round;
    }
    [part='box'] {
      stroke-width: 1.5;
    }
    [part='marquee'] {
      fill: color-mix(in srgb, var(--accent) 15%, transparent);
    }
    /* Its box is as large as a target should be, and only the middle of that shows. */
    [part~='handle'] {
      position: absolute;
      width: 24px;
      height: 24px;
      translate: -50% -50%;
      border: 7px solid transparent;
      background: var(--background) padding-box;
      box-shadow: inset 0 0 0 1.5px var(--accent);
      forced-color-adjust: none;
    }
    [part~='rotate'] {
      border-radius: 50%;
    }
    @media (pointer: coarse) {
      [part~='handle'] {
        border-width: 5px;
      }
    }
  `,
];
