import type { CSSResultOrNative, LitElement } from 'lit';
import { windowOf } from '../../input/listen.js';

const sheetsByWindow = new WeakMap<Window, WeakMap<CSSResultOrNative, CSSStyleSheet>>();

function textOf(style: CSSResultOrNative): string {
  return 'cssText' in style ? style.cssText : Array.from(style.cssRules, ({ cssText }) => cssText).join('');
}

/**
 * Gives an element its `static styles`, and perhaps rules of its own, in a way that a content security
 * policy allows. A sheet works only in the document that made it, so call this at each connection.
 */
export function adoptStyles(element: LitElement, ownRules?: string): void {
  const view = windowOf(element);
  const create = (text: string): CSSStyleSheet => {
    const sheet = new view.CSSStyleSheet();
    sheet.replaceSync(text);
    return sheet;
  };
  const sheets = sheetsByWindow.get(view) ?? new WeakMap();
  sheetsByWindow.set(view, sheets);
  const shared = (element.constructor as typeof LitElement).elementStyles.map((style) => {
    if (style instanceof view.CSSStyleSheet) return style;
    if (!sheets.has(style)) sheets.set(style, create(textOf(style)));
    return sheets.get(style)!;
  });
  element.shadowRoot!.adoptedStyleSheets = ownRules ? [shared[0], create(ownRules), ...shared.slice(1)] : shared;
}

/** Lit's own way to make a root would fail in another document, whose sheets `adoptStyles` makes. */
export function bareRoot(element: LitElement): ShadowRoot {
  return element.shadowRoot ?? element.attachShadow((element.constructor as typeof LitElement).shadowRootOptions);
}
