import { MAX_SCALE, MIN_SCALE, type Position } from '../../camera/camera.js';
import { far, FarPath2D, type Surface } from '../../context/index.js';
import { Box } from '../../geometry/box.js';
import { stretch } from '../../geometry/mapping.js';
import { clamp } from '../../geometry/scalar.js';
import { createCanvas } from '../bitmap.js';
import type { Recording } from './recording.js';
import { Player } from './replay.js';
import type { Shape } from './shape-store.js';

/** Pixels. Shapes are tested at this size, so that the answer holds however far in the user has zoomed. */
const TESTED_SIZE = 2 ** 24;

let tester: Surface | undefined;

/** Text and images count as their boxes. The point is the origin of the player's world. */
function covers(player: Player, { action, scope, x, y, width, height }: Shape): boolean {
  player.enter({ ...scope, clip: undefined });
  let isHit;
  if (typeof action === 'object' && 'outline' in action) {
    const [method, ...rule] = action.method === 'fill' ? ['isPointInPath', action.rule] : ['isPointInStroke'];
    isHit = player.use(action.outline, scope.transform, method!, 0, 0, ...rule);
  } else {
    const box = new FarPath2D();
    box.rect(x, y, width, height);
    isHit = player.use(box, scope.transform, action === 'strokeRect' ? 'isPointInStroke' : 'isPointInPath', 0, 0);
  }
  for (let { clip } = scope; clip && isHit; clip = clip.parent) {
    player.setTransform(clip.transform);
    isHit = player.use(clip.outline, clip.transform, 'isPointInPath', 0, 0, clip.rule);
  }
  return !!isHit;
}

/** The topmost shape at a point, unless something has erased it there. */
export function shapeAt(recording: Recording, { x, y }: Position): Shape | undefined {
  const ctx = (tester ??= far(createCanvas(1, 1))).getContext('2d');
  ctx.resetTransform();
  ctx.translate(-x.hi, -y.hi);
  ctx.translate(-x.lo, -y.lo);
  const player = new Player(ctx);
  try {
    for (const id of recording.search(new Box().include(x.hi, y.hi))!.reverse()) {
      const shape = recording.shapes.get(id);
      const size = (Math.abs(shape.width) + Math.abs(shape.height)) * stretch(shape.scope.transform);
      tester.setView({ scale: size > 0 && size < Infinity ? clamp(TESTED_SIZE / size, MIN_SCALE, MAX_SCALE) : 1 });
      if (!covers(player, shape)) continue;
      const erases =
        shape.action === 'clearRect' || shape.scope.settings.globalCompositeOperation === 'destination-out';
      return erases ? undefined : shape;
    }
    return undefined;
  } finally {
    player.finish();
  }
}
