import { hostOf } from '../element/control-host.js';
import type { ExportOptions, FarCanvasElement } from '../element/index.js';
import { refusal } from '../errors/refusal.js';
import { SvgBackend } from './svg-backend.js';
import { SvgFile } from './svg-file.js';

/**
 * The element's drawing as the text of an SVG file. It takes the options of `toCanvas`, and looks as that does.
 * It rejects with a `RangeError` past 500,000 elements or 128 MB.
 * @example
 * const file = new Blob([await toSVG(el, { width: 2000 })], { type: 'image/svg+xml' });
 */
export async function toSVG(element: FarCanvasElement, options: ExportOptions = {}): Promise<string> {
  const exporter = element && hostOf(element)?.exporter;
  if (!exporter) throw refusal('toSVG', element, 'is not a <far-canvas>');
  let backend!: SvgBackend;
  // A frame that waits for tiles, images or fonts is written anew once they have come.
  const { context, background } = await exporter.paintExport(options, ({ renderer, viewport }) => {
    backend?.release();
    return (backend = new SvgBackend(renderer, viewport, renderer.context.canvas, new SvgFile(renderer)));
  });
  try {
    return backend.file.textOf(backend.close(), context.canvas, background);
  } finally {
    backend.release();
  }
}
