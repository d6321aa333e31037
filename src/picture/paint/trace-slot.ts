import { isShape } from '../../context/internal.js';
import { Box } from '../../geometry/box.js';
import { Mapping } from '../../geometry/mapping.js';
import { Transform } from '../../geometry/transform.js';
import { Contours } from '../../rasterizer/contours.js';
import { isSimple } from '../../rasterizer/simple-contours.js';
import { addBox } from '../../rasterizer/strokes.js';
import { Form } from '../record/forms.js';
import { OpReader } from '../record/op-reader.js';
import type { Page } from '../record/page.js';
import type { Site } from './site.js';

/** The lines of the shape in hand. One set serves all, since nothing pauses between tracing a shape and drawing it. */
export const contours = new Contours();

/** Pixels. Rounding may have changed how a smaller polygon crosses itself, so nothing is remembered of that. */
const LEAST_TELLING = 1e-3;

const box = new Box();
const frame = new Transform();
const framed = new Mapping();
let reader: WeakRef<OpReader> | undefined;

/** A slot's rectangle, with its sides in order, measured from the anchor of its mapping. It is valid until the next call. */
export function boxOfSlot(page: Page, slot: number, { anchorX, anchorY }: Mapping): Box {
  const isOwnBox = page.forms[slot] === Form.OwnBox;
  const n = isOwnBox ? page.boxes : page.numbers;
  const at = isOwnBox ? 4 * slot : page.starts[slot];
  const x = n[at] - anchorX;
  const y = n[at + 1] - anchorY;
  return box.set(x, y, x, y).include(x + n[at + 2], y + n[at + 3]);
}

/**
 * Makes `contours` a slot's rectangle or path.
 * @param mapping From its user space.
 * @returns `false` for a native path, whose points can't be read.
 */
export function traceSlot(site: Site, page: Page, slot: number, mapping: Mapping): boolean {
  const form: Form = page.forms[slot];
  const { numbers: n } = page;
  const at = page.starts[slot];
  if (form <= Form.OwnBox) {
    addBox(boxOfSlot(page, slot, mapping), mapping, contours.clear());
    contours.finish();
  } else if (form >= Form.Path && n[at + 2] === page.frames[slot])
    contours.trace(page, mapping, n[at] | 0, (n[at] + n[at + 1]) | 0, (at + 3) | 0);
  else {
    const recorded = page.objectPathOf(slot) ?? sharedReader().read(page, slot).path!;
    if (!isShape(recorded)) return false;
    const space = recorded.frame || recorded.runs ? site.scope.spaceOf(page, slot) : undefined;
    const path = space ? (space.placePath(recorded, frame) as typeof recorded) : recorded;
    contours.trace(
      path.data,
      space ? framed.project(space.projection, path.frame!) : mapping,
      0,
      path.data.verbCount,
      0,
    );
  }
  return true;
}

/** Whether `contours`, which is a slot's, may cross itself. The page remembers that of a polygon. */
export function findIfCrossed({ forms }: Page, slot: number): boolean {
  const form: Form = forms[slot];
  if (form <= Form.Dot || form > Form.Path) return form === Form.CrossedPath;
  const mayCross = !isSimple(contours);
  const { width, height } = contours.bounds;
  if (form === Form.Path && !contours.hasCurves && Math.min(width, height) > LEAST_TELLING)
    forms[slot] = mayCross ? Form.CrossedPath : Form.SimplePath;
  return mayCross;
}

/** A reader holds on to the page that it last read, and so is held only weakly. */
function sharedReader(): OpReader {
  const known = reader?.deref();
  return known ?? (reader = new WeakRef(new OpReader())).deref()!;
}
