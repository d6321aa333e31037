// Draws a picture's labels on one render target. A job lays them out for one zoom, and each frame places those that it
// chose. Until the layout for a new zoom is ready, the old choice stands in. An edit to them waits for its layout instead.
import { DEFAULT_EFFECTS, DEFAULTS, type Frame, type Raster, usesCurrentColor } from '../../context/internal.js';
import { Box } from '../../geometry/box.js';
import { exact } from '../../geometry/exact.js';
import { Mapping, type Projection } from '../../geometry/mapping.js';
import { Job, type Steps } from '../../scheduler/job.js';
import { Pace } from '../cache/pace.js';
import type { Snapshot } from '../record/snapshot.js';
import type { BitmapView } from '../bitmap-view.js';
import { scopeOf } from '../replay/picture-view.js';
import { ownScope, type Scope } from '../replay/scope.js';
import { clippedArea } from '../replay/space.js';
import { Layout } from './layout.js';
import { type LabelCandidate, HALO, type PlacedLabel, Placer } from './placer.js';
import { type Meters, metersOn } from './text-meter.js';

/** Up to this many labels are all laid out, within the frame, so that the choice doesn't depend on where the view is. */
const MAX_LAID_OUT_WHOLE = 4096;
/** CSS pixels round the view that a layout of more takes in. */
const MARGIN = 256;
/** Pixels. Further from its view, a layout has too few digits to tell labels apart. */
const MAX_PAN = 2 ** 30;

const HALO_LINE = { ...DEFAULTS.line, lineJoin: 'round' };

/** The labels and the view that a layout is made for. */
interface LayoutRequest {
  readonly snapshot: Snapshot;
  readonly view: BitmapView;
  /** In CSS pixels of that view; nothing for everywhere. */
  readonly area: Box | undefined;
}

interface FinishedLayout {
  readonly request: LayoutRequest;
  readonly candidates: LabelCandidate[];
}

interface LayoutJob {
  readonly request: LayoutRequest;
  readonly job: Job<FinishedLayout>;
}

/** The labels of one frame. */
export interface ShownLabels {
  /** From the picture's space to CSS pixels. */
  readonly projection: Projection;
  readonly labels: readonly PlacedLabel[];
}

function hasSameLabels(one: Snapshot, other: Snapshot): boolean {
  if (one.hasNestedLabels || other.hasNestedLabels) return one === other;
  const [before, after] = [one.labels, other.labels];
  return before.version === after.version && before.endSerial === after.endSerial;
}

function projectionOf({ toBitmap, viewport: { pixelRatio } }: BitmapView): Projection {
  const [x, y] = toBitmap.sourceFromAnchor(0, 0);
  const [a, b, c, d] = [toBitmap.a, toBitmap.b, toBitmap.c, toBitmap.d].map((value) => value / pixelRatio);
  return { x: exact(toBitmap.anchorX, x), y: exact(toBitmap.anchorY, y), a, b, c, d, pixelRatio: 1 };
}

const inCssPixels = (area: Box, { pixelRatio }: Projection): Box =>
  new Mapping().set(1 / pixelRatio, 0, 0, 1 / pixelRatio, 0, 0).mapBox(area, new Box());

/** What the target's clips leave of it, in CSS pixels. */
function visibleAreaOf({ state, area }: Raster, view: BitmapView, snapshot: Snapshot): Box {
  const { clip } = scopeOf(view, snapshot, state.clip);
  return inCssPixels(clippedArea(area, clip, view.viewport), view.viewport);
}

/** Whether a layout is right for a view, in which labels from an area can show. */
function serves({ snapshot, view, area }: LayoutRequest, wanted: LayoutRequest): boolean {
  if (!hasSameLabels(snapshot, wanted.snapshot) || !view.isPanOf(wanted.view)) return false;
  const { e, f } = wanted.view.mappingTo(view);
  const { pixelRatio } = view.viewport;
  if (!area) return Math.abs(e) + Math.abs(f) < MAX_PAN;
  return area.holds(wanted.area!.moved(e / pixelRatio, f / pixelRatio));
}

/** The alpha of all the placements round a scope. */
function fadeOf({ placement }: Scope): number {
  return placement ? placement.page.styleOf(placement.slot).globalAlpha * fadeOf(placement.scope) : 1;
}

export class LabelRenderer {
  shown: ShownLabels | undefined;
  #current: FinishedLayout | undefined;
  /** The layout of the same labels for another view. */
  #next: LayoutJob | undefined;
  /** The layout of labels that have been edited. */
  #edited: (LayoutJob & { snapshot: Snapshot }) | undefined;
  /** The newest snapshot whose labels can be shown, and the layouts that wait for the shapes of theirs. */
  #ready: Snapshot | undefined;
  readonly #waiting = new WeakMap<Snapshot, FinishedLayout | undefined>();
  #fonts: { key: string; meters: Meters } | undefined;
  readonly #pace = new Pace();

  /** Lays out an edit of many labels. @returns The newest snapshot that a frame can show with its labels. */
  prepare(target: Raster, view: BitmapView, newest: Snapshot, frame: Frame | undefined): Snapshot {
    const ready = this.#ready;
    const mayWait = !!frame && newest.labelCount > MAX_LAID_OUT_WHOLE;
    const wanted = mayWait && this.#requestFor(target, view, newest);
    // A first drawing may come in parts.
    if (!wanted || !ready || ready.shapeCount + ready.labelCount === 0) this.#ready = newest;
    while (!hasSameLabels(this.#ready!, newest)) {
      const { snapshot, job } = (this.#edited ??= { snapshot: newest, ...this.#start(wanted as LayoutRequest) });
      if (!this.#pace.advance(job, snapshot.labelCount, frame, true)) return this.#ready!;
      this.#waiting.set((this.#ready = snapshot), job.result);
      this.#edited = undefined;
    }
    // It has the same labels, and may be the first of the two whose shapes are shown.
    this.#waiting.set(newest, this.#waiting.get(this.#ready!));
    this.#edited = undefined;
    return (this.#ready = newest);
  }

  /**
   * @param snapshot The one whose shapes the frame shows, if any.
   * @param frame What does not fit in its time is left for later. Without a frame, all is laid out now.
   */
  draw(target: Raster, view: BitmapView, snapshot: Snapshot | undefined, frame: Frame | undefined): void {
    if (!snapshot?.labelCount) return void (this.shown = this.#current = this.#next = undefined);
    const wanted = this.#requestFor(target, view, snapshot);
    if (!wanted) return void (this.shown = undefined);
    if (!this.#current || !hasSameLabels(this.#current.request.snapshot, snapshot))
      this.#current = this.#waiting.get(snapshot);
    this.#update(wanted, wanted.area && frame);
    if (!this.#current) return void (this.shown = undefined);
    const root = scopeOf(view, snapshot, target.state.clip, target.state.globalAlpha);
    const visible = visibleAreaOf(target, view, snapshot);
    const projection = projectionOf(view);
    const placer = new Placer(projection, this.#fonts!.meters);
    const labels = this.#current.candidates.flatMap((candidate) => placer.place(candidate, visible) ?? []);
    this.shown = { projection, labels };
    target.isolate(() => {
      Object.assign(target.state, { effects: DEFAULT_EFFECTS, lineWidth: 2 * HALO, line: HALO_LINE });
      for (const label of labels) this.#paint(target, label, root);
    });
  }

  /** @returns Nothing if a clip hides all. */
  #requestFor(target: Raster, view: BitmapView, snapshot: Snapshot): LayoutRequest | undefined {
    const { styleKey, host } = view.call;
    if (this.#fonts?.key !== styleKey) this.#fonts = { key: styleKey, meters: metersOn(host) };
    const visible = visibleAreaOf(target, view, snapshot);
    if (!visible.hasArea) return undefined;
    const isFew = snapshot.labelCount <= MAX_LAID_OUT_WHOLE;
    return { snapshot, view, area: isFew ? undefined : visible.grown(snapshot.labelReach) };
  }

  #update(wanted: LayoutRequest, frame: Frame | undefined): void {
    const begun = this.#next?.request;
    // A layout in progress is finished though the view zooms on, or none might ever be.
    const goesOn = begun && frame && (frame.isMoving || begun.view.isPanOf(wanted.view));
    if (!goesOn || !hasSameLabels(begun.snapshot, wanted.snapshot)) this.#next = undefined;
    while (!this.#current || !serves(this.#current.request, wanted)) {
      const { job } = (this.#next ??= this.#start(wanted));
      if (!this.#pace.advance(job, wanted.snapshot.labelCount, frame)) return;
      this.#current = job.result ?? this.#current;
      this.#next = undefined;
      if (this.#current?.request.view === wanted.view) return;
    }
    this.#next = undefined;
  }

  #start(wanted: LayoutRequest): LayoutJob {
    const request = { ...wanted, snapshot: wanted.snapshot.forLabels(), area: wanted.area?.grown(MARGIN) };
    return { request, job: new Job(this.#layOut(request)) };
  }

  *#layOut(request: LayoutRequest): Steps<FinishedLayout> {
    const { snapshot, view, area } = request;
    const before = this.#current?.request;
    const projection = projectionOf(view);
    // After a pan, what is on screen stays, though labels that have come into the area would have chosen otherwise.
    const isPan = !!before && before.view.isPanOf(view) && hasSameLabels(before.snapshot, snapshot);
    const shown = isPan ? (this.shown?.labels.map(({ candidate }) => candidate) ?? []) : [];
    const kept = shown.filter(({ label }) => !label.within);
    const layout = new Layout(projection, this.#fonts!.meters);
    return {
      request,
      candidates: yield* layout.choose(ownScope(snapshot, projection, !!view.viewport.camera.yUp), area, kept),
    };
  }

  /** @param root Takes the picture's own space to the world. */
  #paint(target: Raster, { candidate, text, at }: PlacedLabel, root: Scope): void {
    const { scope, page, slot, label } = candidate;
    const { state, stateStack, viewport, renderer } = target;
    const recorded = page.styleOf(slot);
    const style = scope.cascade.styleOf(page, slot);
    const inherited = (color: string): string => (usesCurrentColor(color) ? renderer.colors.normalise(color) : color);
    const paint = style?.fillStyle ?? page.paints.values[page.paintIds[slot]];
    stateStack.editTransform().set(1, 0, 0, 1, ...at, 0, 0, viewport);
    state.clip = root.placeClip(scope.clipOf(page, slot));
    state.text = this.#fonts!.meters(recorded.text).settings;
    state.globalAlpha = root.alpha * fadeOf(scope) * recorded.globalAlpha * (style?.opacity ?? 1);
    state.fillStyle = typeof paint === 'string' ? inherited(paint) : paint;
    if (label.halo) {
      state.strokeStyle = inherited(label.halo);
      target.text(true, text, 0, 0, undefined);
    }
    target.text(false, text, 0, 0, undefined);
  }
}
