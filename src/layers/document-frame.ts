import type { FarContext } from '../context/index.js';
import type { PassInit, Plugin } from '../element/index.js';
import { requireObject } from '../geometry/refusal.js';

type Part = 'background' | 'clip' | 'shadow' | 'border';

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
  readonly order?: number | Partial<Record<Part, number>>;
}

/** Draws with the origin at the corner of the bounds. */
type Painter = (ctx: FarContext, width: number, height: number) => void;

/** Clips to all that lies outside the bounds. */
function clipOutside(ctx: FarContext, width: number, height: number): void {
  ctx.rect(0, 0, width, height);
  ctx.save();
  ctx.resetTransform();
  ctx.translate(ctx.view.exactX, ctx.view.exactY);
  const reach = (2 * (ctx.canvas.width + ctx.canvas.height)) / ctx.pixelRatio / ctx.view.scale;
  ctx.rect(-reach, -reach, 2 * reach, 2 * reach);
  ctx.restore();
  ctx.clip('evenodd');
}

function paintersFor({
  background = 'white',
  clip = true,
  shadow = {},
  border = {},
}: DocumentFrameOptions): Record<Part, Painter | false> {
  return {
    background:
      background !== false &&
      ((ctx, width, height) => Object.assign(ctx, { fillStyle: background }).fillRect(0, 0, width, height)),
    clip:
      clip &&
      ((ctx, width, height) =>
        Object.assign(ctx, { globalCompositeOperation: 'destination-in' }).fillRect(0, 0, width, height)),
    shadow:
      shadow &&
      ((ctx, width, height) => {
        const { color = 'rgba(0, 0, 0, 0.4)', blur = 16 } = shadow;
        clipOutside(ctx, width, height);
        // The black that casts the shadow keeps a pixel clear of the clip's soft edge.
        const inset = Math.min(1 / ctx.view.scale, width / 4, height / 4);
        Object.assign(ctx, { shadowColor: color, shadowBlur: blur });
        ctx.fillRect(inset, inset, width - 2 * inset, height - 2 * inset);
      }),
    border:
      border &&
      ((ctx, width, height) => {
        const lineWidth = (border.width ?? 1) / ctx.view.scale;
        Object.assign(ctx, { lineWidth, strokeStyle: border.color ?? 'rgba(0, 0, 0, 0.5)' });
        ctx.strokeRect(-lineWidth / 2, -lineWidth / 2, width + lineWidth, height + lineWidth);
      }),
  };
}

/** A plugin that shows the element's `bounds` as a sheet: `element.use(documentFrame())`. */
export function documentFrame(options: DocumentFrameOptions = {}): Plugin {
  const { name = 'document-frame', order } = requireObject(options, 'options');
  return {
    name,
    install(element) {
      for (const [part, paint] of Object.entries(paintersFor(options)) as [Part, Painter | false][]) {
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
