import { css } from 'lit';
import { CONTROL_STYLES, OVERLAY_STYLES } from '../styles.js';

/** CSS pixels. */
export const TICK_LENGTH = 5;
export const LABEL_INDENT = 8;
export const HEADING_PADDING = 6;

export const HEADING_WEIGHT = 600;

export const RULER_STYLES = [
  CONTROL_STYLES,
  OVERLAY_STYLES,
  css`
    [part='ruler'] {
      position: absolute;
      border: 0 solid var(--line);
      background: var(--background);
      pointer-events: auto;
    }
    [part='ruler'] > * {
      position: absolute;
      white-space: nowrap;
      unicode-bidi: plaintext;
    }
    [part='tick'] {
      border: 0 solid;
    }
    [part='shared'] {
      padding: 0 ${HEADING_PADDING}px;
      font-weight: ${HEADING_WEIGHT};
      background: var(--background);
    }

    .top,
    .bottom {
      z-index: 1;
      left: 0;
      right: 0;
      height: var(--ruler-height);
      cursor: ew-resize;
    }
    :is(.top, .bottom) > [part='tick'] {
      height: ${TICK_LENGTH}px;
      margin-left: -0.5px;
      border-left-width: 1px;
    }
    :is(.top, .bottom) > [part='label'] {
      transform: translateX(-50%);
    }
    .top {
      top: 0;
      border-bottom-width: 1px;
    }
    .top > span {
      bottom: 6px;
    }
    .top > i {
      bottom: 0;
    }
    .bottom {
      bottom: 0;
      border-top-width: 1px;
    }
    .bottom > span {
      top: 6px;
    }

    .left,
    .right {
      top: 0;
      bottom: 0;
      width: var(--ruler-width);
      cursor: ns-resize;
    }
    :is(.left, .right) > [part='tick'] {
      width: ${TICK_LENGTH}px;
      margin-top: -0.5px;
      border-top-width: 1px;
    }
    :is(.left, .right) > [part='label'] {
      transform: translateY(-50%);
      background: var(--background);
    }
    :is(.left, .right) > [part='shared'] {
      top: var(--top);
      padding-block: 3px;
    }
    .left {
      left: 0;
      display: flex;
      border-right-width: 1px;
    }
    .left > i {
      right: 0;
    }
    .left > [part='label'] {
      left: 0;
      min-width: calc(100% - ${LABEL_INDENT}px);
      text-align: right;
    }
    .right {
      right: 0;
      border-left-width: 1px;
    }
    .right > span {
      right: 0;
      min-width: calc(100% - ${LABEL_INDENT}px);
    }

    [part='shared'].beside {
      min-width: 0;
      pointer-events: none;
    }
    :is(.top, .bottom) > .beside {
      left: var(--left);
      /* One that is too long for that place starts earlier, rather than lose its end. */
      translate: min(0px, var(--length) - var(--left) - 100%);
    }
    :is(.top, .bottom) > .end {
      left: auto;
      right: 0;
    }
    :is(.top, .bottom) > .end.beside {
      right: var(--right);
      translate: none;
    }
    :is(.left, .right) > [part='shared'].end {
      top: auto;
      bottom: var(--bottom);
    }
    .top > .beside {
      bottom: auto;
      top: calc(100% + 1px);
    }
    .bottom > .beside {
      top: auto;
      bottom: calc(100% + 1px);
    }
    .left > .beside {
      left: calc(100% + 1px);
    }
    .right > .beside {
      right: calc(100% + 1px);
    }
  `,
];
