// Draws a picture's labels on one render target. A job lays them out for one zoom, and each frame places those that it
// chose. Until a new layout is ready, the old choice stands in.
import { DEFAULT_EFFECTS, DEFAULTS, type Frame, type Raster, usesCurrentColor } from '../../context/internal.js';
import { Box } from '../../geometry/box.js';
import { exact } from '../../geometry/exact.js';
import { Mapping, type Projection } from '../../geometry/mapping.js';
import { Job, type Steps } from '../../scheduler/job.js';
import type { Snapshot } from '../record/snapshot.js';
import type { PictureView } from '../replay/picture-view.js';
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
  readonly view: PictureView;
  /** In CSS pixels of that view; nothing for everywhere. */
  readonly area: Box | undefined;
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
  return one.styles === other.styles && before.version === after.version && before.endSerial === after.endSerial;
}

function projectionOf({ toBitmap, viewport: { pixelRatio } }: PictureView): Projection {
  const [x, y] = toBitmap.sourceFromAnchor(0, 0);
  const [a, b, c, d] = [toBitmap.a, toBitmap.b, toBitmap.c, toBitmap.d].map((value) => value / pixelRatio);
  return { x: exact(toBitmap.anchorX, x), y: exact(toBitmap.anchorY, y), a, b, c, d, pixelRatio: 1 };
}

const inCssPixels = (area: Box, { pixelRatio }: Projection): Box =>
  new Mapping().set(1 / pixelRatio, 0, 0, 1 / pixelRatio, 0, 0).mapBox(area, new Box());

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
  #current: { request: LayoutRequest; candidates: LabelCandidate[] } | undefined;
  #next: { request: LayoutRequest; job: Job } | undefined;
  #fonts: { key: string; meters: Meters } | undefined;

  /** @param frame What does not fit in its time is left for later. Without a frame, all is laid out now. */
  draw(target: Raster, view: PictureView, snapshot: Snapshot, frame: Frame | undefined): void {
    if (snapshot.labelCount === 0) return void (this.shown = this.#current = this.#next = undefined);
    const { styleKey, host } = view.call;
    if (this.#fonts?.key !== styleKey) this.#fonts = { key: styleKey, meters: metersOn(host) };
    const root = view.scopeOf(snapshot, target.state.clip, target.state.globalAlpha);
    const bitmap = new Box(0, 0, target.canvas.width, target.canvas.height);
    const visible = inCssPixels(clippedArea(bitmap, root.clip, view.viewport), view.viewport);
    if (!visible.hasArea) return void (this.shown = undefined);

    const isFew = snapshot.labelCount <= MAX_LAID_OUT_WHOLE;
    this.#update(
      { snapshot, view, area: isFew ? undefined : visible.grown(snapshot.labelReach) },
      isFew ? undefined : frame,
    );
    if (!this.#current) return;
    const projection = projectionOf(view);
    const placer = new Placer(projection, this.#fonts.meters);
    const labels = this.#current.candidates.flatMap((candidate) => placer.place(candidate, visible) ?? []);
    this.shown = { projection, labels };
    target.isolate(() => {
      Object.assign(target.state, { effects: DEFAULT_EFFECTS, lineWidth: 2 * HALO, line: HALO_LINE });
      for (const label of labels) this.#paint(target, label, root);
    });
  }

  #update(wanted: LayoutRequest, frame: Frame | undefined): void {
    // A layout in progress is finished though the view zooms on or the picture changes, or none might ever be.
    if (this.#next && !(frame && (frame.isMoving || this.#next.request.view.isPanOf(wanted.view))))
      this.#next = undefined;
    while (!this.#current || !serves(this.#current.request, wanted)) {
      if (!this.#next || this.#next.job.isDone) {
        const request = { ...wanted, area: wanted.area?.grown(MARGIN) };
        this.#next = { request, job: new Job(this.#layOut(request)) };
      }
      const { job } = this.#next;
      if (frame) frame.run(job);
      else job.runUntil(Infinity);
      if (!job.isDone || this.#current?.request.view === wanted.view) return;
    }
    this.#next = undefined;
  }

  *#layOut(request: LayoutRequest): Steps {
    const { snapshot, view, area } = request;
    const before = this.#current?.request;
    const projection = projectionOf(view);
    // After a pan, what is on screen stays, though labels that have come into the area would have chosen otherwise.
    const isPan = !!before && before.view.isPanOf(view) && hasSameLabels(before.snapshot, snapshot);
    const shown = isPan ? (this.shown?.labels.map(({ candidate }) => candidate) ?? []) : [];
    const kept = shown.filter(({ label }) => !label.within);
    const layout = new Layout(projection, this.#fonts!.meters);
    this.#current = {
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
