import { FarPath2D } from '../../context/index.js';
import { Box } from '../../geometry/box.js';
import type { Transform } from '../../geometry/transform.js';
import { boxOf, slackOf } from './extent.js';
import { call, type Call, type Outline } from './shape.js';

/** The calls that have built the current path, each under the transform of its moment, and their extent. */
export class PathLog {
  readonly #calls: Call[] = [];
  /** What was drawn under earlier transforms. */
  readonly #earlier = new Box();
  #run = new FarPath2D();
  #transform: Transform | undefined;
  #isRunJoined = false;
  /** False once a fillet has started from a point under another transform, since it may then lie anywhere. */
  isBounded = true;

  add(method: string, values: unknown[], transform: Transform): void {
    if (transform !== this.#transform) {
      this.#earlier.includeBox(this.box());
      this.#isRunJoined = this.#calls.length > 0;
      if (this.#isRunJoined) this.#run = new FarPath2D();
      this.#transform = transform;
    }
    call(this.#run, method, values);
    if (method === 'arcTo' && this.#isRunJoined) this.isBounded = false;
    if (method === 'moveTo' && values.every(Number.isFinite)) this.#isRunJoined = false;
    this.#calls.push([method, values, transform]);
  }

  outline(): Outline {
    return { calls: this.#calls, count: this.#calls.length };
  }

  /** In the picture's space. */
  box(): Box {
    const { bounds } = this.#run;
    const box = bounds ? boxOf(this.#transform!, bounds).grown(slackOf(this.#transform!, bounds)) : new Box();
    return box.includeBox(this.#earlier);
  }
}
