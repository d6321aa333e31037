import { css } from 'lit';
import { CONTROL_STYLES } from '../styles.js';

export const TILES_STYLES = [
  CONTROL_STYLES,
  css`
    :host {
      inset: 0;
      display: grid;
      place-items: center;
      pointer-events: none;
    }
    p {
      max-width: 80%;
      padding: 1em;
      border: 1px solid var(--line);
      border-radius: var(--radius);
      background: var(--background);
      overflow-wrap: anywhere;
    }
  `,
];
