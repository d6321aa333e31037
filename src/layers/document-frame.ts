import type { FarContext } from '../context/index.js';
import type { PassInit, Plugin } from '../element/index.js';
import { requireObject } from '../errors/refusal.js';

/** The parts that `documentFrame` draws, a pass each. */
export type DocumentFramePart = 'background' | 'clip' | 'shadow' | 'border';

/** Colours are CSS colours, and `false` leaves a part out. */
export interface DocumentFrameOptions {
  readonly name?: string;
  /** White by default. */
  readonly background?: string | false;
  /** Whether to erase what earlier passes drew outside the bounds. On by default. */
  readonly clip?: boolean;
  /** `blur` is in CSS pixels. */
  readonly shadow?: { readonly color?: string; readonly blur?: number } | false;
  /** `width` is in CSS pixels, and lies outside the bounds. */
  readonly border?: { readonly color?: string; readonly width?: number } | false;
  /** The order of the passes: of all, or by part. The background is `beforeWorld`, and the rest `afterWorld`. */
  readonly order?: number | Partial<Record<DocumentFramePart, number>>;
}

/** Draws with the origin at the corner of the bounds. */
type DrawPart = (ctx: FarContext, width: number, height: number) => void;

/** Clips to all that lies outside the bounds. */
function clipOutside(ctx: FarContext, width: number, height: number): void {
  const { exactX, exactY } = ctx.view;
  ctx.rect(0, 0, width, height);
  ctx.save();
  ctx.resetTransform();
  ctx.pin(exactX, exactY);
  ctx.rect(-1, -1, ctx.canvas.width / ctx.pixelRatio + 2, ctx.canvas.height / ctx.pixelRatio + 2);
  ctx.restore();
  ctx.clip('evenodd');
}

function paintersFor({
  background = 'white',
  clip = true,
  shadow = {},
  border = {},
}: DocumentFrameOptions): Record<DocumentFramePart, DrawPart | false> {
  return {
    background:
      background !== false &&
      ((ctx, width, height) => {
        ctx.fillStyle = background;
        ctx.fillRect(0, 0, width, height);
      }),
    clip:
      clip &&
      ((ctx, width, height) => {
        ctx.globalCompositeOperation = 'destination-in';
        ctx.fillRect(0, 0, width, height);
      }),
    shadow:
      shadow &&
      ((ctx, width, height) => {
        const [pixelX, pixelY] = pixelOf(ctx);
        clipOutside(ctx, width, height);
        // The black that casts the shadow keeps a pixel clear of the clip's soft edge.
        const [insetX, insetY] = [Math.min(pixelX, width / 4), Math.min(pixelY, height / 4)];
        ctx.shadowColor = shadow.color ?? 'rgba(0, 0, 0, 0.4)';
        ctx.shadowBlur = shadow.blur ?? 16;
        ctx.fillRect(insetX, insetY, width - 2 * insetX, height - 2 * insetY);
      }),
    border:
      border &&
      ((ctx, width, height) => {
        ctx.strokeUnits = 'screen';
        ctx.lineWidth = border.width ?? 1;
        ctx.strokeStyle = border.color ?? 'rgba(0, 0, 0, 0.5)';
        const [across, down] = pixelOf(ctx).map((pixel) => pixel * ctx.lineWidth);
        ctx.strokeRect(-across / 2, -down / 2, width + across, height + down);
      }),
  };
}

/** A CSS pixel in world units, along each axis. */
function pixelOf({ view: { scale, scaleY = scale } }: FarContext): [x: number, y: number] {
  return [1 / scale, 1 / scaleY];
}

/**
 * A plugin that shows the element's `bounds` as a sheet of paper.
 * @example
 * el.bounds = '0 0 2100 2970';
 * el.use(documentFrame({ background: 'ivory', shadow: { blur: 24 }, border: false }));
 */
export function documentFrame(options: DocumentFrameOptions = {}): Plugin {
  const { name = 'document-frame', order } = requireObject(options, 'options');
  return {
    name,
    install(element) {
      for (const [part, paint] of Object.entries(paintersFor(options)) as [DocumentFramePart, DrawPart | false][]) {
        if (!paint) continue;
        const draw: PassInit['draw'] = (ctx) => {
          if (!element.bounds) return;
          const { exactX, exactY, width, height } = element.bounds;
          ctx.translate(exactX, exactY);
          paint(ctx, width, height);
        };
        const phase = part === 'background' ? 'beforeWorld' : 'afterWorld';
        element.addPass({
          name: `${name}-${part}`,
          phase,
          order: typeof order === 'object' ? order[part] : order,
          draw,
        });
      }
    },
  };
}
