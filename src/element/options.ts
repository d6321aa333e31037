import { readScale } from '../camera/view.js';
import { readNumber, readPositive } from '../geometry/number-text.js';
import type { PanButton, TapAction } from '../input/intents.js';
import {
  flag,
  identifier,
  keyword,
  listOf,
  numberThat,
  or,
  padding,
  pixels,
  type AttributeReader,
  worldRect,
} from './attributes/readers.js';

const option = <Value>(read: AttributeReader<Value>, fallback: NoInfer<Value>) => ({ read, fallback });
const optional = <Value>(read: AttributeReader<Value>) =>
  option<Value | undefined>(or(or(read, 'none', undefined), '', undefined), undefined);

const off = option(flag, false);
const speed = option(
  numberThat((value) => value > 0 && value <= 100, 'greater than 0 and at most 100'),
  1,
);
const MODIFIERS = ['none', 'shift', 'ctrl', 'alt', 'meta', 'space'] as const;
const modifier = option(keyword(...MODIFIERS), 'none');
const axes = keyword('both', 'x', 'y');
const tapAction = keyword('zoom', 'toggle', 'reset', 'none');
const fractions = (expected: string): AttributeReader<readonly number[]> =>
  listOf(
    numberThat((value) => value >= 0 && value <= 1, 'between 0 and 1'),
    expected,
    2,
    2,
  );

/** How every attribute but the view's is read, and its default. `OptionProperties` says what each means. */
export const OPTIONS = {
  width: optional(pixels),
  height: optional(pixels),
  zoomAxis: option(axes, 'both'),
  yUp: off,
  resizeOrigin: option(fractions('two fractions'), Object.freeze([0, 0])),
  resizeMode: option(keyword('scale', 'range'), 'scale'),
  viewInset: option(padding, padding(0, '')),
  link: optional(identifier),
  linkAxis: option(axes, 'both'),
  follow: option(keyword('none', 'x', 'y'), 'none'),
  minScale: optional(or(readScale, 'fit', 'fit')),
  maxScale: optional(readScale),
  minScaleY: optional(or(readScale, 'fit', 'fit')),
  maxScaleY: optional(readScale),
  minRotation: optional(readNumber),
  maxRotation: optional(readNumber),
  bounds: optional(worldRect),
  extent: optional(worldRect),
  boundsMode: option(keyword('contain', 'visible', 'bounce'), 'contain'),
  boundsPadding: option(padding, padding(0, '')),
  fit: off,
  disabled: off,
  noPan: off,
  noZoom: off,
  noKeyboard: off,
  noInertia: off,
  noEdgeScroll: off,
  rotatable: off,
  wheel: option(keyword('zoom', 'pan', 'none'), 'zoom'),
  cooperative: off,
  panButton: option<readonly PanButton[]>(
    or(listOf(keyword('left', 'middle', 'right'), 'a list of buttons', 0), 'none', Object.freeze([])),
    Object.freeze(['left', 'middle'] as const),
  ),
  panKey: modifier,
  zoomKey: modifier,
  rotateKey: modifier,
  wheelPanKey: modifier,
  boxZoom: option(keyword(...MODIFIERS, 'always'), 'none'),
  axis: option(axes, 'both'),
  zoomOrigin: option(or(fractions('"pointer" or two fractions'), 'pointer', 'pointer'), 'pointer'),
  panSpeed: speed,
  wheelPanSpeed: optional(speed.read),
  zoomSpeed: speed,
  pinchSpeed: speed,
  zoomStep: option(
    numberThat((value) => value > 1, 'greater than 1'),
    2,
  ),
  panStep: option(pixels, 50),
  rotateStep: option(readPositive, 15),
  doubleTap: option(tapAction, 'zoom'),
  singleTap: option(tapAction, 'none'),
  touchDoubleTap: option<TapAction | undefined>(tapAction, undefined),
  touchSingleTap: option<TapAction | undefined>(tapAction, undefined),
  friction: option(
    numberThat((value) => value >= 0 && value < 1, 'at least 0 and less than 1'),
    0.92,
  ),
  dragThreshold: optional(pixels),
  touchDragThreshold: optional(pixels),
  swipeThreshold: option(pixels, 50),
  snapScales: optional(listOf(readScale, 'a list of scales')),
  snapRotations: optional(listOf(readNumber, 'a list of angles')),
  snapGrid: optional(readPositive),
  snapLive: off,
};

export type OptionName = keyof typeof OPTIONS;
export type Options = { [Name in OptionName]: (typeof OPTIONS)[Name]['fallback'] };

export const OPTION_NAMES = Object.keys(OPTIONS) as OptionName[];

export function attributeOf(property: string): string {
  // HTML has this one without a hyphen.
  if (property === 'crossOrigin') return 'crossorigin';
  return property.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

export function defaultOptions(): Options {
  return Object.fromEntries(OPTION_NAMES.map((name) => [name, OPTIONS[name].fallback])) as Options;
}

/** `null` and `undefined` give the default. @throws An error that names the attribute, the value and the cause. */
export function readOption<Name extends OptionName>(name: Name, value: unknown): Options[Name] {
  const { read, fallback } = OPTIONS[name];
  return (value === null || value === undefined ? fallback : read(value, attributeOf(name))) as Options[Name];
}
