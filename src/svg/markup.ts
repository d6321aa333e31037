// All XML is made here. Whatever goes into an attribute or a text node is escaped, so no input can become markup.
import type { Matrix } from '../geometry/transform.js';

/** Numbers are lengths in pixels. An attribute that is `undefined` or `false` is left out. */
export type Attributes = Record<string, string | number | false | undefined>;

/** What XML 1.0 has no way to write: most control characters, half a surrogate pair, and two non-characters. */
const NOT_IN_XML = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

export function escape(text: string): string {
  return text.replace(NOT_IN_XML, '\ufffd').replace(/[&<>"]/g, (character) => ENTITIES[character]);
}

/** To a thousandth of a pixel. */
export const pixelText = (value: number): string => `${Math.round(value * 1000) / 1000}`;

/** For what may be much less than 1, such as a scale, an opacity or the width of a hairline. */
export const factorText = (value: number): string => `${+value.toPrecision(8)}`;

/** The text of a `transform` attribute. The identity needs none. */
export function matrixText({ a, b, c, d, e, f }: Matrix): string | undefined {
  // Products leave noise where there should be a zero.
  const factor = (value: number, beside: number): string =>
    factorText(Math.abs(value) < 1e-12 * Math.abs(beside) ? 0 : value);
  const [linear, shift] = [
    [factor(a, b), factor(b, a), factor(c, d), factor(d, c)].join(' '),
    `${pixelText(e)} ${pixelText(f)}`,
  ];
  if (linear !== '1 0 0 1') return `matrix(${linear} ${shift})`;
  return shift === '0 0' ? undefined : `translate(${shift})`;
}

/** @param children Markup. */
export function element(name: string, attributes: Attributes, children = ''): string {
  let text = `<${name}`;
  for (const key in attributes) {
    const value = attributes[key];
    if (typeof value === 'number') text += ` ${key}="${pixelText(value)}"`;
    else if (typeof value === 'string') text += ` ${key}="${escape(value)}"`;
  }
  return children ? `${text}>${children}</${name}>` : `${text}/>`;
}

export const urlOf = (id: string): string => `url(#${id})`;
