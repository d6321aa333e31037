// What a pointer does to the selection, as a state machine over the canvas's press, grab and tap events:
//
//   idle --press--> pressed --grabstart--> transforming or marquee --grabend--> idle
//
// A press that ends without a grab is a tap. One that is not claimed pans the view.
import type { Camera, Position, ScreenPoint } from '../../camera/camera.js';
import { readPosition } from '../../camera/view.js';
import type { GrabDetail, GrabEndDetail, Source, TapDetail } from '../../element/events.js';
import type { Point } from '../../context/index.js';
import { type PickRegion, readRegion } from '../../picture/pick/region.js';
import { INTERNALS } from '../../picture/picture-internals.js';
import { TagSearch } from '../../picture/record/tag-search.js';
import type { TransformEdit } from './editor.js';
import { GRIPS, type Handle, handleAt, type HandleName, handlesOf } from './handles.js';
import { MAX_OUTLINED, measure } from './measure.js';
import { type OrientedBox, upright } from './oriented-box.js';
import { tagsTouching } from './searches.js';
import { ifCheap } from './sliced-work.js';
import { leastSizeOf, ROTATE_STEP, type ToolContext } from './tool.js';
import { between, changedBox, move, resize, sweptAngle, turn, type WorldChange } from './transforms.js';

/** CSS pixels by which a pointer may miss a shape, and a handle. */
const TOLERANCES: Partial<Record<Source, { shape: number; handle: number }>> = {
  mouse: { shape: 3, handle: 8 },
  pen: { shape: 5, handle: 12 },
  touch: { shape: 10, handle: 22 },
};

/** What a press is on. */
type Target = { kind: 'handle'; handle: Handle } | { kind: 'shape'; tag: unknown } | { kind: 'nothing' };

/** Boxes to draw: that of the selection, upright, and those of single tags. */
export interface Outlines {
  readonly box: OrientedBox | undefined;
  readonly members: readonly OrientedBox[];
}

type State =
  | { name: 'idle' }
  | { name: 'pressed'; target: Target; adds: boolean }
  | {
      name: 'transforming';
      edit: TransformEdit;
      changeFor(start: Position, point: Position, withShift: boolean): WorldChange;
      before: Outlines;
      change?: WorldChange;
    }
  | { name: 'marquee'; adds: boolean; corners?: readonly Point[]; touched: readonly OrientedBox[] };

const IDLE: State = { name: 'idle' };

export class PointerTool {
  #state = IDLE;
  readonly #context: ToolContext;

  constructor(context: ToolContext) {
    this.#context = context;
  }

  get isDragging(): boolean {
    return this.#state.name === 'transforming' || this.#state.name === 'marquee';
  }

  get marquee(): readonly Point[] | undefined {
    return this.#state.name === 'marquee' ? this.#state.corners : undefined;
  }

  /** While the selection is dragged, its handles keep their names. */
  get outlines(): Outlines {
    const state = this.#state;
    if (state.name === 'transforming') {
      const { before, change } = state;
      if (!change) return before;
      return {
        box: before.box && changedBox(before.box, change),
        members: before.members.map((box) => changedBox(box, change)),
      };
    }
    const { box, boxes } = this.#context.model.measurement ?? {};
    const members = boxes && boxes.size > 1 ? [...boxes.values()] : [];
    if (state.name !== 'marquee') return { box: box && upright(box, this.#camera), members };
    return { box: undefined, members: [...(state.adds && boxes ? boxes.values() : []), ...state.touched] };
  }

  get #camera(): Camera {
    return this.#context.camera();
  }

  /** The handles that the attributes leave to a box of `outlines`. */
  handlesOn(box: OrientedBox | undefined): Handle[] {
    const { allows, visibleArea } = this.#context;
    const handles = box ? handlesOf(box, this.#camera, visibleArea()) : [];
    return handles.filter(({ name }) => allows(name === 'rotate' ? 'rotate' : 'resize'));
  }

  /** The CSS cursor for a free pointer; empty where a drag would pan. */
  cursorAt(point: Point, screen: ScreenPoint, source: Source): string {
    const target = this.#targetAt(point, screen, source);
    if (target.kind === 'handle') return target.handle.cursor;
    if (target.kind === 'shape' && this.#context.allows('move')) return 'move';
    return this.#context.settings.marquee === 'always' ? 'crosshair' : target.kind === 'shape' ? 'pointer' : '';
  }

  /** @returns Whether to claim it. */
  press({ point, screen, source, originalEvent: { button, shiftKey } }: TapDetail): boolean {
    if (button !== 0) return false;
    const target = this.#targetAt(point, screen, source);
    const { marquee } = this.#context.settings;
    this.#state = { name: 'pressed', target, adds: shiftKey };
    return this.#isEditable(target) || marquee === 'always' || (marquee === 'shift' && shiftKey);
  }

  tap(): void {
    const state = this.#state;
    if (state.name !== 'pressed') return;
    this.#state = IDLE;
    const { target, adds } = state;
    const { model } = this.#context;
    if (target.kind === 'handle') return;
    if (target.kind === 'nothing') return adds ? undefined : model.select([]);
    if (!adds) model.select([target.tag]);
    else if (model.tagSet.has(target.tag)) model.select(model.tags.filter((tag) => tag !== target.tag));
    else model.select([...model.tags, target.tag]);
  }

  grabStart(): void {
    const state = this.#state;
    if (state.name !== 'pressed') return;
    const { target, adds } = state;
    const { model, settings } = this.#context;
    if (!this.#isEditable(target)) {
      this.#state = settings.marquee === 'none' ? IDLE : { name: 'marquee', adds, touched: [] };
      return;
    }
    if (target.kind === 'shape' && !model.tagSet.has(target.tag))
      model.select(adds ? [...model.tags, target.tag] : [target.tag]);
    // The app's listeners may cancel the gesture, here and when they are asked about the edit.
    const next = this.#state === state && this.#beginEdit(target.kind === 'handle' ? target.handle.name : undefined);
    this.#state = (this.#state === state && next) || IDLE;
  }

  grab({ start, point, corners, originalEvent }: GrabDetail): void {
    const state = this.#state;
    if (state.name === 'transforming') {
      state.change = state.changeFor(readPosition(start), readPosition(point), originalEvent.shiftKey);
      state.edit.update(state.change);
    } else if (state.name === 'marquee') {
      state.corners = corners;
      state.touched = this.#fewBoxesIn(readRegion(corners)!);
    }
  }

  grabEnd({ cancelled, corners }: GrabEndDetail): void {
    if (cancelled) return this.cancel();
    const state = this.#state;
    const { model } = this.#context;
    this.#state = IDLE;
    if (state.name === 'transforming') state.edit.commit();
    else if (state.name === 'marquee')
      model.selectFound(
        tagsTouching(model.picture![INTERNALS], this.#camera, { region: readRegion(corners)! }),
        state.adds,
      );
  }

  /** Takes back the gesture in progress. The rest of its drag does nothing. */
  cancel(): void {
    const state = this.#state;
    this.#state = IDLE;
    if (state.name === 'transforming') state.edit.cancel();
  }

  /** Cancels a move, a resize or a turn. A marquee goes on. */
  cancelEdit(): void {
    if (this.#state.name === 'transforming') this.cancel();
  }

  #isEditable({ kind }: Target): boolean {
    return kind === 'handle' || (kind === 'shape' && this.#context.allows('move'));
  }

  /** A shape that is hit squarely wins over a higher one that is only near. */
  #targetAt(point: Point, screen: ScreenPoint, source: Source): Target {
    const [picture, tolerances] = [this.#context.model.picture!, TOLERANCES[source]!];
    const handle = handleAt(this.handlesOn(this.outlines.box), screen, tolerances.handle);
    if (handle) return { kind: 'handle', handle };
    const tag = picture.pick(point) ?? picture.pick(point, { tolerance: tolerances.shape });
    return tag === undefined ? { kind: 'nothing' } : { kind: 'shape', tag };
  }

  /** @param handle The handle that is dragged. A move has none. */
  #beginEdit(handle: HandleName | undefined): State {
    const { editor, model, settings } = this.#context;
    const edit = editor.transform(!handle ? 'move' : handle === 'rotate' ? 'rotate' : 'resize');
    if (!edit) return IDLE;
    const [before, { bounds }] = [this.outlines, model.measurement!];
    const { box } = before;
    const changeFor = (start: Position, point: Position, withShift: boolean): WorldChange => {
      const drag = between(start, point);
      if (!handle || !box) return move(bounds, drag, box ? settings.snap : 0);
      if (handle === 'rotate') return turn(box, sweptAngle(box, start, point, withShift ? ROTATE_STEP : 0));
      const leastSize = leastSizeOf(box, this.#camera);
      return resize(box, GRIPS[handle], drag, { keepsProportions: withShift, snap: settings.snap, leastSize });
    };
    return { name: 'transforming', edit, changeFor, before };
  }

  /** The boxes of what a marquee touches, if they are quick to find. */
  #fewBoxesIn(region: PickRegion): OrientedBox[] {
    const picture = this.#context.model.picture![INTERNALS];
    const tags = ifCheap(tagsTouching(picture, this.#camera, { region, enough: MAX_OUTLINED + 1 })) ?? [];
    const measurement =
      tags.length <= MAX_OUTLINED ? ifCheap(measure(picture, new TagSearch(new Set(tags)))) : undefined;
    return [...(measurement?.boxes.values() ?? [])];
  }
}
