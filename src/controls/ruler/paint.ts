// Draws a ruler into an export, as its styles draw it on the page.
import { EDGES, type Sides, type Size } from '../../camera/screen.js';
import type { FarContext } from '../../context/index.js';
import { type Edge, isLevel } from '../rulers.js';
import { fontOf, lineHeightOf } from '../styles.js';
import type { RulerLayout } from './layout.js';
import { HEADING_PADDING, HEADING_WEIGHT, LABEL_INDENT, TICK_LENGTH } from './styles.js';

/** Hebrew and Arabic letters, as in the names of months. */
const RIGHT_TO_LEFT = /[\u05d0-\u05ea\u0620-\u064a]/;

export interface RulerLook {
  readonly edge: Edge;
  /** The strip's computed style. */
  readonly style: CSSStyleDeclaration;
  readonly thickness: number;
  /** What all the rulers cover of each edge. */
  readonly inset: Sides;
}

export function paintRuler(ctx: FarContext, { width, height }: Size, layout: RulerLayout, look: RulerLook): void {
  const { edge, style, thickness, inset } = look;
  const [top, , bottom, left] = inset;
  const level = isLevel(edge);
  const lineHeight = lineHeightOf(style);
  // Across the strip, depths run outward from the side that faces the drawing.
  const outward = edge === 'top' || edge === 'left' ? -1 : 1;
  const inner = outward < 0 ? thickness : (level ? height : width) - thickness;
  const sharp = (at: number): number => Math.round(at * ctx.pixelRatio) / ctx.pixelRatio;
  const fill = (color: string, at: number, length: number, depth: number): void => {
    ctx.fillStyle = color;
    if (level) ctx.fillRect(sharp(at), sharp(inner), length, outward * depth);
    else ctx.fillRect(sharp(inner), sharp(at), outward * depth, length);
  };
  const write = (text: string, x: number, y: number): void => {
    ctx.fillStyle = style.color;
    ctx.direction = RIGHT_TO_LEFT.test(text) ? 'rtl' : 'ltr';
    ctx.fillText(text, x, y);
  };
  /** For text that may reach over the drawing. */
  const writeOnPatch = (text: string, x: number, y: number, padding = 0): void => {
    ctx.fillStyle = style.backgroundColor;
    ctx.fillRect(x - padding, y - lineHeight / 2, ctx.measureText(text).width + 2 * padding, lineHeight);
    write(text, x, y);
  };

  // The corners are the level rulers'.
  const [from, to] = level ? [0, width] : [top, height - bottom];
  fill(style.backgroundColor, from, to - from, thickness);
  fill(style.getPropertyValue(`border-${EDGES[(EDGES.indexOf(edge) + 2) % 4]}-color`), from, to - from, 1);
  for (const { at } of layout.marks) if (at >= from && at <= to) fill(style.color, at - 0.5, 1, 1 + TICK_LENGTH);

  Object.assign(ctx, { font: fontOf(style), textBaseline: 'middle', textAlign: 'left' });
  const row = inner + outward * (2 + TICK_LENGTH + lineHeight / 2);
  const indented = (size: number): number =>
    edge === 'left' ? Math.max(0, inner - 1 - LABEL_INDENT - size) : Math.min(width - size, inner + 1 + LABEL_INDENT);
  for (const { at, label } of layout.marks.filter((mark) => mark.label)) {
    const size = ctx.measureText(label).width;
    if (level) write(label, at - size / 2, row);
    else writeOnPatch(label, indented(size), at);
  }

  const { heading, isHeadingAtEnd, isHeadingBeside } = layout;
  if (!heading) return;
  ctx.font = fontOf(style, HEADING_WEIGHT);
  const size = ctx.measureText(heading).width + 2 * HEADING_PADDING;
  const [start, end] = isHeadingBeside ? [left, width - inset[1]] : [0, width];
  const x = (level ? isHeadingAtEnd : edge === 'right') ? end - size : Math.min(start, end - size);
  const column = isHeadingAtEnd ? to - lineHeight / 2 - 3 : from + lineHeight / 2 + 3;
  const y = !level ? column : isHeadingBeside ? inner - (outward * lineHeight) / 2 : row;
  writeOnPatch(heading, x + HEADING_PADDING, y, HEADING_PADDING);
}
