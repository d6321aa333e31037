// Only the browser can convert between colour spaces, so a colour that needs that is painted on a pixel and read back.
import { type NativeContext, scratchContext } from '../host.js';
import { getOrInsert } from '../remember.js';
import type { Renderer } from '../render/renderer.js';

const probes = new WeakMap<Renderer, NativeContext>();

export function colorSpaceOf({ context }: Renderer): PredefinedColorSpace {
  return context.getContextAttributes?.().colorSpace ?? 'srgb';
}

/** Red, green and blue from 0 to 255 in a colour space, and alpha from 0 to 1. */
export function channelsOf(color: string, { colors, root }: Renderer, colorSpace: PredefinedColorSpace): number[] {
  const parsed = colors.channelsOf(color);
  if (parsed && colorSpace === 'srgb') return parsed;
  // It is painted opaque, since a faint pixel keeps few levels.
  const [opaque, alpha = '1'] = colors.normalise(color).split(' / ');
  const probe = getOrInsert(probes, root, () => scratchContext(root.context, 1, 1, true));
  probe.fillStyle = parsed ? `rgb(${parsed.slice(0, 3)})` : opaque.replace(/\)?$/, ')');
  probe.fillRect(0, 0, 1, 1);
  const [red, green, blue] = probe.getImageData(0, 0, 1, 1, { colorSpace }).data;
  return [red, green, blue, parsed?.[3] ?? (parseFloat(alpha) || 0)];
}
