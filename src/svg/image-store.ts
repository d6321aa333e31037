import { canReadPixels, getOrInsert, type NativeContext, scratchContext, UNREADABLE } from '../context/internal.js';
import type { Box } from '../geometry/box.js';
import type { Attributes } from './markup.js';

/** What the store uses of its file. */
interface ImageFile {
  readonly probe: NativeContext;
  failure: Error | undefined;
  define(name: string, attributes: Attributes): string;
}

/** The images of one file. Each is embedded once, as PNG. No address is ever written. */
export class ImageStore {
  readonly #file: ImageFile;
  /** For each image and part of it, what was last embedded. Encoding costs much more than comparing. */
  readonly #known = new WeakMap<object, Map<string, { id: string; pixels: Uint32Array }>>();
  #scratch: NativeContext | undefined;
  #canRead = false;

  constructor(file: ImageFile) {
    this.#file = file;
  }

  /** @returns The id of an `<image>` with a canvas's pixels. */
  define(canvas: HTMLCanvasElement): string {
    const { width, height } = canvas;
    return this.#file.define('image', { width, height, href: this.read(() => canvas.toDataURL()) });
  }

  /** Embeds a box of any image, at a size. */
  definePart(image: CanvasImageSource, part: Box, width = part.width, height = part.height): string {
    const scratch = (this.#scratch ??= scratchContext(this.#file.probe, 1, 1, true));
    Object.assign(scratch.canvas, { width, height });
    scratch.imageSmoothingQuality = 'high';
    scratch.drawImage(image, part.left, part.top, part.width, part.height, 0, 0, width, height);
    const pixels = new Uint32Array(
      this.read(() => scratch.getImageData(0, 0, width, height).data.buffer) ?? new ArrayBuffer(0),
    );
    const parts = getOrInsert(this.#known, image, () => new Map());
    const key = JSON.stringify([part, width, height]);
    if (!isEqual(parts.get(key)?.pixels, pixels)) parts.set(key, { id: this.define(scratch.canvas), pixels });
    return parts.get(key)!.id;
  }

  /** Reads pixels, and refuses the file if they are another origin's, or would be noise. */
  read<Result>(read: () => Result): Result | undefined {
    try {
      if (!(this.#canRead ||= canReadPixels(this.#file.probe)))
        throw new DOMException(`toSVG: an image cannot be embedded, since ${UNREADABLE}`, 'NotAllowedError');
      return read();
    } catch (cause) {
      const isTainted = (cause as Error).name === 'SecurityError';
      const problem =
        'an image from another origin cannot be embedded. Load it with crossOrigin, from a server that allows that.';
      this.#file.failure ??= isTainted ? new Error(`toSVG: ${problem}`, { cause }) : (cause as Error);
      return undefined;
    }
  }
}

function isEqual(one: Uint32Array | undefined, other: Uint32Array): boolean {
  if (one?.length !== other.length) return false;
  for (let at = 0; at < one.length; at++) if (one[at] !== other[at]) return false;
  return true;
}
