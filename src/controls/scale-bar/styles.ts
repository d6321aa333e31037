import { css } from 'lit';
import { CONTROL_STYLES } from '../styles.js';

/** CSS pixels. */
export const BAR_HEIGHT = 6;

export const SCALE_BAR_STYLES = [
  CONTROL_STYLES,
  css`
    :host {
      bottom: calc(var(--bottom) + var(--gap));
      left: calc(var(--left) + var(--gap));
      pointer-events: none;
    }
    [part='box'] {
      padding: 3px 8px 6px;
      border-radius: var(--radius);
      background: var(--background);
      box-shadow: 0 0 0 1px var(--line);
      /* It has no border, but an export reads the outline's colour from here. */
      border-color: var(--line);
      /* Nor is it positioned, so an export can read here which sides are auto. The host's are all resolved to pixels. */
      inset: inherit;
      white-space: nowrap;
    }
    [part='bar'] {
      height: ${BAR_HEIGHT}px;
      border: solid;
      border-width: 0 1px 2px;
    }
  `,
];
