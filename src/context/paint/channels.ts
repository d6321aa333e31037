import { clamp } from '../../geometry/scalar.js';
import type { Renderer } from '../render/renderer.js';

export function colorSpaceOf({ context }: Renderer): PredefinedColorSpace {
  return context.getContextAttributes?.().colorSpace ?? 'srgb';
}

/** Red, green and blue from 0 to 255 in a colour space, and alpha from 0 to 1. */
export function channelsOf(color: string, { colors }: Renderer, colorSpace: PredefinedColorSpace): number[] {
  const parsed = colors.channelsOf(color);
  if (parsed && colorSpace === 'srgb') return parsed;
  // The browser converts it, and gives it as `color(srgb 1 0.5 0 / 0.25)`. Older ones can only mix, which loses a clear colour's hue.
  const converted =
    colors.normalise(`color(from ${color} ${colorSpace} r g b / alpha)`) ||
    colors.normalise(`color-mix(in ${colorSpace}, ${color}, ${color})`);
  if (!converted.startsWith('color(')) return parsed ?? [0, 0, 0, 1];
  const [red, green, blue, alpha = 1] = converted
    .split(/[ /]+/)
    .slice(1)
    .map((text) => clamp(parseFloat(text) || 0, 0, 1));
  return [...[red, green, blue].map((value) => Math.round(255 * value)), alpha];
}
