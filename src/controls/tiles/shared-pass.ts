import { getOrInsert } from '../../context/internal.js';
import type { DrawDetail, FarCanvasElement } from '../../element/index.js';

type Draw = (detail: DrawDetail) => void;

const PASS_NAME = 'far-tiles';
const membersByCanvas = new WeakMap<FarCanvasElement, Map<Element, Draw>>();

const byDocumentOrder = (one: Element, other: Element): number =>
  one.compareDocumentPosition(other) & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1;

/** Draws for an element until `signal` aborts. Those of one canvas share a pass, in which later ones in the markup lie on top. */
export function joinPass(canvas: FarCanvasElement, element: Element, draw: Draw, signal: AbortSignal): void {
  const members = getOrInsert(membersByCanvas, canvas, () => new Map());
  if (members.size === 0) {
    const drawAll: Draw = (detail) =>
      [...members.keys()].sort(byDocumentOrder).forEach((member) => members.get(member)?.(detail));
    canvas.addPass({ name: PASS_NAME, order: -1, draw: (_, detail) => drawAll(detail) });
  }
  members.set(element, draw);
  canvas.requestDraw();
  signal.addEventListener('abort', () => {
    members.delete(element);
    if (members.size === 0) canvas.removePass(PASS_NAME);
    canvas.requestDraw();
  });
}
