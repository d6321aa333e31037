// What keys do to the selection. A key that has nothing to act on is left to the view, or to the page.
import { type Position, toWorld } from '../../camera/camera.js';
import { centerOf } from '../../camera/screen.js';
import { shortfall } from '../../element/anchors/reveal.js';
import { hostOf } from '../../element/control-host.js';
import type { FarCanvasElement } from '../../element/index.js';
import { Box } from '../../geometry/box.js';
import { exact } from '../../geometry/exact.js';
import type { Vertex } from '../../geometry/scalar.js';
import { ARROWS } from '../../input/keys.js';
import type { History } from '../../layers/history.js';
import { INTERNALS } from '../../picture/picture-internals.js';
import { GRIPS } from './handles.js';
import { cornersOnScreen, type OrientedBox, upright } from './oriented-box.js';
import { neighbourOf, tagNearest } from './searches.js';
import { leastSizeOf, ROTATE_STEP, type ToolContext } from './tool.js';
import { changedBox, resize, turn, type WorldChange } from './transforms.js';

/** CSS pixels for an arrow key, and with shift. */
const [KEY_STEP, LARGE_KEY_STEP] = [1, 10];
/** Degrees clockwise on screen. */
const TURNS: Record<string, number> = { ',': -ROTATE_STEP, '.': ROTATE_STEP, '<': -1, '>': 1 };
/** Towards the front. With shift, most layouts type braces. */
const SIDES: Record<string, 1 | -1> = { ']': 1, '}': 1, '[': -1, '{': -1 };
/** A pan is a double, so it takes a few to come from very far. */
const MAX_PANS = 3;

/** The Latin letter of a shortcut. Layouts that have none keep their shortcuts where QWERTY has them. */
function letterOf({ key, code }: KeyboardEvent): string {
  return (/^\p{L}$/u.test(key) && !/[a-z]/i.test(key) ? code.replace('Key', '') : key).toLowerCase();
}

export class KeyboardTool {
  readonly #context: ToolContext;
  readonly #canvas: FarCanvasElement;
  readonly #history: () => History;

  constructor(context: ToolContext, canvas: FarCanvasElement, history: () => History) {
    this.#context = context;
    this.#canvas = canvas;
    this.#history = history;
  }

  /** What a key would do, if anything. */
  actionFor(event: KeyboardEvent): (() => unknown) | undefined {
    const { model, editor, allows } = this.#context;
    const { key, shiftKey, altKey, repeat } = event;
    // Windows reports AltGr, with which some layouts type brackets, as ctrl and alt.
    const hasCommand = event.metaKey || (event.ctrlKey && !altKey);
    const letter = hasCommand && !altKey && letterOf(event);
    if (letter === 'a') return () => model.selectAll(this.#context.camera().scale);
    if ((letter === 'z' || letter === 'y') && allows('undo'))
      return () => this.#history()[letter === 'y' || shiftKey ? 'redo' : 'undo']();
    if (key === 'Enter' && !hasCommand && !altKey) return () => this.#selectMiddle(shiftKey);

    const arrow = ARROWS.get(key);
    const direction: Vertex | undefined = arrow && [-arrow[0], -arrow[1]];
    if (direction && hasCommand) return () => this.#selectNeighbour(direction, shiftKey);
    if (model.tags.length === 0) return undefined;

    const step = shiftKey ? LARGE_KEY_STEP : KEY_STEP;
    if (key === 'Escape') return () => model.select([]);
    if (direction && !altKey && allows('move')) return () => this.#move(direction, step, repeat);
    if (direction && altKey && allows('resize')) return () => this.#resize(direction, step, repeat);
    if (Object.hasOwn(TURNS, key) && !hasCommand && allows('rotate')) return () => this.#turn(TURNS[key], repeat);
    if ((key === 'Delete' || key === 'Backspace') && allows('delete')) return () => editor.delete();
    // By themselves, brackets turn a view that can be turned.
    const reorders = Object.hasOwn(SIDES, key) && (hasCommand || !this.#canvas.rotatable);
    return reorders && allows('order') ? () => editor.reorder(SIDES[key]) : undefined;
  }

  #selectMiddle(adds: boolean): void {
    const { model, camera } = this.#context;
    const middle = toWorld(camera(), centerOf(hostOf(this.#canvas).area));
    this.#goTo(tagNearest(model.picture![INTERNALS], camera(), middle, adds ? model.tagSet : new Set()), adds);
  }

  #selectNeighbour(direction: Vertex, adds: boolean): void {
    const { model, camera } = this.#context;
    const from = this.#lastBox();
    if (from) this.#goTo(neighbourOf(model.picture![INTERNALS], camera(), from, direction, model.tagSet), adds);
    else this.#selectMiddle(adds);
  }

  /** The box of the tag that was selected last. */
  #lastBox(): OrientedBox | undefined {
    const { model } = this.#context;
    model.settle();
    return model.measurement?.boxes.get(model.tags.at(-1)) ?? model.measurement?.box;
  }

  #goTo(tag: unknown, adds: boolean): void {
    const { model } = this.#context;
    if (tag === undefined) return;
    model.select(adds ? [...model.tags, tag] : [tag]);
    const box = this.#lastBox();
    for (let count = 0; box && count < MAX_PANS && this.#panTowards(box);) count++;
  }

  /** Where a box lies, measured from the corner of the visible area. */
  #placeOf(box: OrientedBox): Box {
    const { camera, visibleArea } = this.#context;
    const { left, top } = visibleArea();
    return cornersOnScreen(box, camera()).reduce((all, { x, y }) => all.include(x - left, y - top), new Box());
  }

  /** @returns Whether the box was not in view. */
  #panTowards(box: OrientedBox): boolean {
    const [{ width, height }, shown] = [this.#context.visibleArea(), this.#placeOf(box)];
    const pan = { x: shortfall(shown.left, shown.right, width), y: shortfall(shown.top, shown.bottom, height) };
    const isOut = Math.abs(pan.x) + Math.abs(pan.y) >= 1;
    if (isOut) hostOf(this.#canvas).moveByKey({ pan });
    return isOut;
  }

  /** The world vector for some CSS pixels on screen. */
  #dragBy([dx, dy]: Vertex, pixels: number): Position {
    return toWorld({ ...this.#context.camera(), x: exact(0), y: exact(0) }, { x: dx * pixels, y: dy * pixels });
  }

  #move(direction: Vertex, pixels: number, isRepeat: boolean): void {
    this.#edit('move', isRepeat, () => ({ shift: this.#dragBy(direction, pixels) }));
  }

  /** As a drag of the right handle, or of the bottom one. */
  #resize(direction: Vertex, pixels: number, isRepeat: boolean): void {
    const [grip, drag] = [direction[0] ? GRIPS.right : GRIPS.bottom, this.#dragBy(direction, pixels)];
    this.#edit(
      'resize',
      isRepeat,
      (box) => box && resize(box, grip, drag, { leastSize: leastSizeOf(box, this.#context.camera()) }),
    );
  }

  #turn(clockwise: number, isRepeat: boolean): void {
    const degrees = this.#context.camera().yUp ? -clockwise : clockwise;
    this.#edit('rotate', isRepeat, (box) => box && turn(box, degrees));
  }

  #edit(
    type: 'move' | 'resize' | 'rotate',
    isRepeat: boolean,
    changeOf: (box: OrientedBox | undefined) => WorldChange | undefined,
  ): void {
    const { model, editor, camera } = this.#context;
    const edit = editor.transform(type);
    const box = model.measurement?.box;
    const change = edit && changeOf(box && upright(box, camera()));
    if (!change) return;
    edit.update(change);
    edit.commit(isRepeat);
    // The view follows a selection that has left it altogether.
    const [after, area] = [box && changedBox(box, change), this.#context.visibleArea()];
    if (after && !this.#placeOf(after).touches(new Box(0, 0, area.width, area.height))) this.#panTowards(after);
  }
}
