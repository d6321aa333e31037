import { css } from 'lit';
import { CONTROL_STYLES } from '../styles.js';

export const BUTTONS_STYLES = [
  CONTROL_STYLES,
  css`
    :host {
      --size: var(--far-button-size, 32px);
      top: calc(var(--top) + var(--gap));
      right: calc(var(--right) + var(--gap));
      /* In a low canvas the minimap reaches up to here. */
      z-index: 1;
    }
    @media (pointer: coarse) {
      :host {
        --size: var(--far-button-size, 44px);
      }
    }
    div {
      display: flex;
      flex-direction: column;
      overflow: hidden;
      border: 1px solid var(--line);
      border-radius: var(--radius);
      background: var(--background);
      box-shadow: 0 1px 3px rgb(0 0 0 / 20%);
    }
    button {
      display: grid;
      place-items: center;
      width: var(--size);
      height: var(--size);
      padding: 0;
      border: 0;
      color: inherit;
      background: none;
      cursor: pointer;
      touch-action: manipulation;
    }
    button + button {
      border-top: 1px solid var(--line);
    }
    button:hover {
      background: color-mix(in srgb, var(--color) 10%, transparent);
    }
    button[aria-pressed='true'] {
      color: var(--accent);
      background: color-mix(in srgb, var(--accent) 15%, transparent);
    }
    button[aria-disabled='true'] {
      color: GrayText;
      background: none;
      cursor: default;
    }
    button[aria-disabled='true'] svg {
      opacity: 0.6;
    }
    svg {
      width: 16px;
      height: 16px;
      fill: none;
      stroke: currentColor;
      stroke-width: 1.5;
      stroke-linecap: round;
      stroke-linejoin: round;
    }
  `,
];
