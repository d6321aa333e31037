import { type NativeContext, Renderer, scratchContext } from '../context/internal.js';
import { refusal } from '../errors/refusal.js';

export function createCanvas(width: number, height: number): HTMLCanvasElement {
  if (globalThis.document) return Object.assign(document.createElement('canvas'), { width, height });
  if (globalThis.OffscreenCanvas) return new OffscreenCanvas(width, height) as unknown as HTMLCanvasElement;
  throw new Error('far-canvas/layers needs a document or OffscreenCanvas to make a canvas');
}

let parser: Renderer | undefined;
let fontArrivals = 0;

const fontsOfHost = (): FontFaceSet | undefined => (globalThis.document ?? globalThis).fonts;

/** What all pictures share to parse colours and fonts, measure text and test points. Nothing is drawn on it. */
export function sharedRenderer(): Renderer {
  if (!parser) {
    parser = Renderer.of(createCanvas(1, 1).getContext('2d')!);
    parser.colors.keepsCurrentColor = true;
    fontsOfHost()?.addEventListener('loadingdone', () => fontArrivals++);
  }
  return parser;
}

/** A blank sRGB canvas that begins off the GPU. */
export function softwareContext(width: number, height: number): NativeContext {
  return scratchContext(sharedRenderer().context, width, height, true);
}

/** A copy of an image that is off the GPU. Unlike `drawImage`, a pattern does not move it there. */
export function softwareCopyOf(image: CanvasImageSource, width: number, height: number): HTMLCanvasElement {
  const copy = softwareContext(width, height);
  copy.fillStyle = copy.createPattern(image, 'no-repeat')!;
  copy.fillRect(0, 0, width, height);
  return copy.canvas;
}

export function readColor(value: unknown, name: string): string {
  const color = typeof value === 'string' && sharedRenderer().colors.accept(value);
  if (!color) throw refusal(name, value, 'is not a colour');
  return color;
}

/** Changes whenever text may have come to look different. */
export function fontsVersion(): string {
  return `${fontArrivals} ${fontsOfHost()?.size}`;
}
