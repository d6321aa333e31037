// The build of `dist/cdn` puts `on-demand.ts` in the place of this file. Other builds have no dynamic import, which
// would stop an app that is bundled into one classic script from building.
import * as formats from './tile-formats.js';

export type OptionalFormats = typeof formats;

export function withOptionalFormats<Result>(use: (formats: OptionalFormats) => Result): Result | Promise<Result> {
  return use(formats);
}
