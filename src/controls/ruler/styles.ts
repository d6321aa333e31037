import { css } from 'lit';
import { CONTROL_STYLES } from '../styles.js';

export const RULER_STYLES = [
  CONTROL_STYLES,
  css`
    :host {
      inset: 0;
      direction: ltr;
      pointer-events: none;
    }
    [part='ruler'] {
      position: absolute;
      border: 0 solid var(--line);
      background: var(--background);
      pointer-events: auto;
      touch-action: none;
    }
    [part='ruler'] > * {
      position: absolute;
      white-space: nowrap;
    }
    [part='tick'] {
      border: 0 solid;
    }
    [part='shared'] {
      padding: 0 6px;
      font-weight: 600;
      background: var(--background);
    }

    .top,
    .bottom {
      z-index: 1;
      left: 0;
      right: 0;
      height: var(--ruler-height);
      overflow: hidden;
      cursor: ew-resize;
    }
    :is(.top, .bottom) > [part='tick'] {
      height: 5px;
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
      width: 5px;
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
      min-width: calc(100% - 8px);
      text-align: right;
    }
    .right {
      right: 0;
      border-left-width: 1px;
    }
    .right > span {
      right: 0;
      min-width: calc(100% - 8px);
    }
  `,
];
