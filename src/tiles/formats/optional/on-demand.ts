// Takes the place of `bundled.ts` in `dist/cdn`.
import type { OptionalFormats } from './bundled.js';

export async function withOptionalFormats<Result>(use: (formats: OptionalFormats) => Result): Promise<Result> {
  return use(await import('./tile-formats.js'));
}
