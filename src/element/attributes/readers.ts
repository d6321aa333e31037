// Each reader takes a typed value or an attribute's text, and returns the value or throws with the cause.
import type { ScreenPoint } from '../../camera/camera.js';
import type { Inset, Padding, WorldRect } from '../../camera/screen.js';
import { readRect, type RectInit } from '../../camera/view.js';
import { MAX_NUMBER_LENGTH, readNonNegative, readNumber } from '../../geometry/number-text.js';
import { refusal, requireObject } from '../../errors/refusal.js';

export type AttributeReader<Value> = (value: unknown, name: string) => Value;

const MAX_LIST_LENGTH = 1000;
/** Characters: every item at its longest, with a separator. */
const MAX_LIST_TEXT = MAX_LIST_LENGTH * (MAX_NUMBER_LENGTH + 2);

/** As in HTML, any text switches a flag on; "false" aside, which server-rendered templates write. */
export const flag: AttributeReader<boolean> = (value) =>
  typeof value === 'string' ? !/^\s*false\s*$/i.test(value) : !!value;

export function numberThat(isValid: (value: number) => boolean, expected: string): AttributeReader<number> {
  return (value, name) => {
    const number = readNumber(value, name);
    if (isValid(number)) return number;
    throw refusal(name, value, `must be ${expected}`, RangeError);
  };
}

/** A name that the app chooses, without the space round it. */
export const identifier: AttributeReader<string> = (value, name) => {
  if (typeof value !== 'string' && typeof value !== 'number') throw refusal(name, value, 'is not text');
  return String(value).trim();
};

/** A length on screen. As in CSS, it may end in `px`. */
export const pixels: AttributeReader<number> = (value, name) =>
  readNonNegative(
    typeof value === 'string' && value.length <= MAX_NUMBER_LENGTH ? value.replace(/(\d)px\s*$/i, '$1') : value,
    name,
  );

export function keyword<const Word extends string>(...words: readonly Word[]): AttributeReader<Word> {
  return (value, name) => {
    const word = typeof value === 'string' && (value.trim().toLowerCase() as Word);
    if (word && words.includes(word)) return word;
    throw refusal(name, value, `is not one of ${words.join(', ')}`);
  };
}

/** The items of an array, or of text with spaces or commas between them. */
function itemsOf(value: unknown, name: string): unknown[] {
  const isText = typeof value === 'string';
  if (!isText && !Array.isArray(value)) return [value];
  if (value.length > (isText ? MAX_LIST_TEXT : MAX_LIST_LENGTH)) throw refusal(name, value, 'is too long', RangeError);
  if (!isText) return value;
  const items = value
    .replace(/\s+/g, ' ')
    .trim()
    .split(/ ?[,;] | ?; ?| ,? ?/);
  // Among spaces, a comma between digits is part of a number: "1,5 2" is not three of them.
  const parts = items[0].split(',');
  return items.length === 1 && (parts.length > 2 || !/^[-+]?\d*,\d+$/.test(items[0])) ? parts : items;
}

export function listOf<Item>(
  read: AttributeReader<Item>,
  expected: string,
  least = 1,
  most = MAX_LIST_LENGTH,
): AttributeReader<readonly Item[]> {
  return (value, name) => {
    const items = itemsOf(value, name);
    if (items.length > MAX_LIST_LENGTH)
      throw refusal(name, value, `is too long: the limit is ${MAX_LIST_LENGTH} items`, RangeError);
    if (items.length < least || items.length > most) throw refusal(name, value, `is not ${expected}`);
    return Object.freeze(items.map((item) => read(item, name)));
  };
}

/** Lets the keyword `word` stand for `meaning`. */
export function or<Value, const Meaning>(
  read: AttributeReader<Value>,
  word: string,
  meaning: Meaning,
): AttributeReader<Value | Meaning> {
  return (value, name) =>
    typeof value === 'string' && value.trim().toLowerCase() === word ? meaning : read(value, name);
}

const percentage = numberThat((value) => value >= 0 && value <= 100, 'between 0% and 100%');

const inset: AttributeReader<Inset> = (value, name) =>
  typeof value === 'string' && value.endsWith('%') ? `${percentage(value.slice(0, -1), name)}%` : pixels(value, name);

export const padding: AttributeReader<Padding> = (value, name) => {
  const [top, right = top, bottom = top, left = right] = listOf(inset, 'one to four lengths', 1, 4)(value, name);
  return Object.freeze([top, right, bottom, left] as const);
};

export const worldRect: AttributeReader<WorldRect> = (value, name) => {
  if (value === undefined) throw refusal(name, value, 'is not a rectangle');
  let rect = value as RectInit;
  if (typeof value !== 'object' || Array.isArray(value)) {
    const [x, y, width, height] = listOf((item) => item as number, '"x y width height"', 4, 4)(value, name);
    rect = { x, y, width, height };
  }
  return readRect(rect, name);
};

export const screenPoint: AttributeReader<ScreenPoint> = (value, name) => {
  const { x, y } = requireObject(value as ScreenPoint, name);
  return { x: readNumber(x, `${name} x`), y: readNumber(y, `${name} y`) };
};

/** Runs `read`, and turns its refusal into a warning. @returns The value, unless it refused. */
export function readOrWarn<Value>(element: Element, read: () => Value): { value: Value } | undefined {
  try {
    return { value: read() };
  } catch (error) {
    console.warn(`<${element.localName}> ${(error as Error).message}. The last good value stays.`);
    return undefined;
  }
}
