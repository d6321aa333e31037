// Records the cells of a GDSII file as pictures in pictures. A shape's group is its layer and type, such as `68/20`.
import { Picture } from 'far-canvas/layers';

/** By `PATHTYPE`. Type 4 gives the length of each end itself. */
const CAPS = ['butt', 'round', 'square'];
const MIRRORED = 0x8000;
const MAX_PLACEMENTS = 5e6;

export const layerOf = ({ LAYER = 0, DATATYPE, BOXTYPE }) => `${LAYER}/${DATATYPE ?? BOXTYPE ?? 0}`;

export const isPlacement = ({ kind }) => kind === 'SREF' || kind === 'AREF';

function trace(ctx, points) {
  ctx.beginPath();
  for (const [x, y] of points) ctx.lineTo(x, y);
}

/** The end of a path, moved on by a length. */
function extended([x, y], [fromX, fromY], length) {
  const share = length && length / (Math.hypot(x - fromX, y - fromY) || 1);
  return [x + share * (x - fromX), y + share * (y - fromY)];
}

function drawShape(ctx, element) {
  const { kind, XY, WIDTH = 0, PATHTYPE = 0, BGNEXTN = 0, ENDEXTN = 0 } = element;
  ctx.group = layerOf(element);
  if (kind !== 'PATH') {
    trace(ctx, XY);
    ctx.fill();
  } else if (WIDTH !== 0 && XY.length > 1) {
    trace(ctx, [extended(XY[0], XY[1], BGNEXTN), ...XY.slice(1, -1), extended(XY.at(-1), XY.at(-2), ENDEXTN)]);
    Object.assign(ctx, { lineWidth: Math.abs(WIDTH), lineCap: CAPS[PATHTYPE] ?? 'butt' }).stroke();
  }
}

/** An array's other two points lie at the far ends of its first row and its first column. */
function place(ctx, picture, { SNAME, XY, STRANS = 0, MAG = 1, ANGLE = 0, COLROW = { columns: 1, rows: 1 } }) {
  const [[x, y], [rowX, rowY] = [x, y], [columnX, columnY] = [x, y]] = XY;
  const { columns, rows } = COLROW;
  const { a, b, c, d } = new DOMMatrix().rotate(ANGLE).scale(MAG, STRANS & MIRRORED ? -MAG : MAG);
  Object.assign(ctx, { tag: SNAME, group: undefined });
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const e = x + ((rowX - x) * column) / columns + ((columnX - x) * row) / rows;
      const f = y + ((rowY - y) * column) / columns + ((columnY - y) * row) / rows;
      ctx.setTransform(a, b, c, d, e, f);
      picture.draw(ctx);
    }
  }
  Object.assign(ctx, { tag: undefined }).resetTransform();
}

/** @returns A picture for each cell that no other holds, by its name. */
export function recordCells(cells) {
  const [pictures, placed] = [new Map(), new Set()];
  let placements = 0;
  function pictureOf(name) {
    if (pictures.has(name)) return pictures.get(name);
    if (!cells.has(name)) throw new Error(`It places a cell that it does not define: ${name}.`);
    const picture = new Picture();
    pictures.set(name, picture);
    for (const element of cells.get(name)) {
      if (!element.XY?.length) throw new Error(`A ${element.kind} in ${name} has no points.`);
      if (!isPlacement(element)) drawShape(picture.context, element);
      else {
        placements += element.COLROW ? element.COLROW.columns * element.COLROW.rows : 1;
        if (placements > MAX_PLACEMENTS) throw new Error('It has over five million placements.');
        placed.add(element.SNAME);
        place(picture.context, pictureOf(element.SNAME), element);
      }
    }
    return picture;
  }
  // KLayout keeps notes on its library cells in a cell of this name.
  for (const name of cells.keys()) if (name !== '$$$CONTEXT_INFO$$$') pictureOf(name);
  return new Map([...pictures].filter(([name]) => !placed.has(name)));
}

/** @returns A picture in nanometres, with the top cells side by side, and its layers in the order of their numbers. */
export function recordLayout({ unit, cells }) {
  const tops = [...recordCells(cells)].filter(([, top]) => top.bounds);
  if (tops.length === 0) throw new Error('It has no shapes.');
  const picture = new Picture();
  const ctx = picture.context;
  const columns = Math.ceil(Math.sqrt(tops.length));
  const [width, height] = ['width', 'height'].map(
    (side) => 1.05 * Math.max(...tops.map(([, top]) => top.bounds[side])),
  );
  for (const [at, [name, top]] of tops.entries()) {
    ctx.setTransform(1e9 * unit, 0, 0, 1e9 * unit, 0, 0);
    if (tops.length > 1)
      ctx.translate((at % columns) * width - top.bounds.x, -Math.floor(at / columns) * height - top.bounds.y);
    top.draw(Object.assign(ctx, { tag: name }));
  }
  const layers = new Set();
  for (const elements of cells.values()) for (const one of elements) if (!isPlacement(one)) layers.add(layerOf(one));
  return { picture, layers: [...layers].sort(new Intl.Collator('en', { numeric: true }).compare) };
}
