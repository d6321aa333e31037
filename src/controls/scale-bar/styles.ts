import { css } from 'lit';
import { CONTROL_STYLES } from '../styles.js';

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
      white-space: nowrap;
    }
    [part='bar'] {
      height: 6px;
      border: solid;
      border-width: 0 1px 2px;
    }
  `,
];
