// What a recording adds to a `BitmapView`: how far it reaches, and the ways to search and walk it.
import { type Clip, languageOf, lossCount, type Raster, type Renderer, styleOf } from '../../context/internal.js';
import { Box } from '../../geometry/box.js';
import { Transform } from '../../geometry/transform.js';
import { BitmapView } from '../bitmap-view.js';
import { fontsVersion } from '../host.js';
import type { Snapshot } from '../record/snapshot.js';
import { Cascade } from '../style/cascade.js';
import { CullQuery } from './cull-query.js';
import { Scope } from './scope.js';
import { clippedArea, turnOver } from './space.js';

/** How a picture lies on a raster, under its present transform and clip. */
export function viewOn({ renderer, viewport, state, area }: Raster, snapshot: Snapshot): BitmapView {
  const { size } = snapshot;
  const base = new Transform().copy(state.transform);
  if (size && viewport.camera.yUp && !base.pin) turnOver(base, size);
  const call = { host: renderer.root, frame: renderer.frame, base, styleKey: styleKeyOf(renderer, snapshot) };
  const whole = new BitmapView(call, viewport, area);

  const query = queryOf(whole);
  const content = new Box();
  for (const page of snapshot.pages)
    content.includeBox(snapshot.hasMovedSince(page) ? whole.area : query.areaOf(page.extent));
  return whole.within(clippedArea(content, scopeOf(whole, snapshot, state.clip).clip, viewport));
}

/** The scope of the outermost picture. */
export function scopeOf({ viewport, call, scale }: BitmapView, snapshot: Snapshot, clip?: Clip, alpha?: number): Scope {
  const options = { projection: viewport, base: call.base, clip, alpha, isUpsideDown: !!viewport.camera.yUp };
  return new Scope(Cascade.of(snapshot, scale), options);
}

/** Finds the shapes of the outermost picture that can change a view's area. */
export function queryOf({ viewport, call, area }: BitmapView): CullQuery {
  return new CullQuery(viewport, call.base, area);
}

function styleKeyOf({ native: { origin } }: Renderer, { hasText, usesCurrentColor, size }: Snapshot): string {
  const style = hasText || usesCurrentColor ? styleOf(origin) : undefined;
  const text = hasText && [fontsVersion(), style?.direction, style?.fontSize, languageOf(origin)];
  return String([size?.width, size?.height, usesCurrentColor && style?.color, text, lossCount()]);
}
