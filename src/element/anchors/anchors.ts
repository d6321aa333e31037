import { type Camera, linearOf, type Position, scaleYOf, toScreen } from '../../camera/camera.js';
import type { Size } from '../../camera/screen.js';
import { hypot } from '../../geometry/scalar.js';

/** CSS pixels allowed for round the measured content, for shadows and for what CSS moves. */
const MARGIN = 256;
/** Pixels. Browsers keep transforms in 32 bits, which past this no longer place anything to a pixel. */
const FARTHEST = 2 ** 24;
/** Unlike `visibility`, this leaves the content within reach of the Tab key. */
const OUT_OF_SIGHT = 'scale(0)';

/** The state of one `<far-anchor>`, which the canvas reads to place it. */
export class AnchorState {
  isFixedSize = false;
  /** How far the content reaches from the corner, in CSS pixels before any transform. */
  reach = 0;
  /** Whether the content has changed since `reach` was measured. */
  isStale = true;
  #transform = '';
  #isWriting = false;

  constructor(
    readonly element: HTMLElement,
    public position: Position,
  ) {}

  get transform(): string {
    return this.#transform;
  }

  set transform(transform: string) {
    if (transform === this.#transform) return;
    this.#transform = transform;
    this.restoreTransform();
  }

  /** Call when something may have rewritten the `style` attribute. */
  restoreTransform(): void {
    if (this.#isWriting || !this.#transform) return;
    this.#isWriting = true;
    this.element.style.transform = this.#transform;
    this.#isWriting = false;
  }
}

/** Measures all at once, so that the page is laid out only once. It leaves them untransformed. */
function measure(states: AnchorState[]): void {
  for (const anchor of states) anchor.transform = 'none';
  for (const anchor of states) {
    const { element } = anchor;
    const corner = element.getBoundingClientRect();
    anchor.reach = element.scrollWidth + element.scrollHeight;
    anchor.isStale = false;
    for (const child of Array.from(element.querySelectorAll('*'))) {
      const { left, top, right, bottom, width, height } = child.getBoundingClientRect();
      const across = Math.max(corner.left - left, right - corner.left);
      const down = Math.max(corner.top - top, bottom - corner.top);
      if (width || height) anchor.reach = Math.max(anchor.reach, across + down);
    }
  }
}

/** The anchors of one canvas. Those out of sight cost a subtraction a frame, and no style change. */
export class Anchors {
  static readonly ofHost = new WeakMap<Node, Anchors>();
  readonly states = new Map<Element, AnchorState>();
  readonly #wake: () => void;
  #observers: { resizes: ResizeObserver; mutations: MutationObserver } | undefined;
  #shown: { camera: Camera; size: Size } | undefined;
  /** The anchors that wait to be measured and placed together. */
  readonly #queued = new Set<AnchorState>();

  /** @param wake Asks for a frame, in which `place` will be called. */
  constructor(host: Element, wake: () => void) {
    this.#wake = wake;
    Anchors.ofHost.set(host, this);
  }

  add(anchor: AnchorState): void {
    this.states.set(anchor.element, anchor);
    this.#observers ??= {
      resizes: new ResizeObserver((entries) => this.#changed(entries.map(({ target }) => target))),
      mutations: new MutationObserver((records) =>
        this.#changed(
          records
            .filter(({ target, type }) => type !== 'attributes' || !this.states.has(target as Element))
            .map(({ target }) => target),
        ),
      ),
    };
    this.#observers.resizes.observe(anchor.element);
    this.#observers.mutations.observe(anchor.element, {
      subtree: true,
      childList: true,
      attributes: true,
      characterData: true,
    });
    this.update(anchor);
  }

  remove(anchor: AnchorState): void {
    this.states.delete(anchor.element);
    this.#queued.delete(anchor);
    this.#observers?.resizes.unobserve(anchor.element);
  }

  /** The anchor that a node is in. */
  around(node: Node | null): AnchorState | undefined {
    while (node && !this.states.has(node as Element)) node = node.parentNode;
    return node ? this.states.get(node as Element) : undefined;
  }

  /** Places one anchor in the view that the canvas shows. */
  update(anchor: AnchorState): void {
    if (!this.#shown) return this.#wake();
    anchor.transform = this.#transformOf(anchor);
    if (!anchor.isStale || anchor.transform !== OUT_OF_SIGHT) return;
    if (this.#queued.add(anchor).size === 1) queueMicrotask(() => this.#placeAll(this.#queued));
  }

  place(camera: Camera, size: Size): void {
    this.#shown = { camera, size };
    this.#placeAll(this.states.values());
  }

  #changed(nodes: Node[]): void {
    const states = nodes.flatMap((node) => this.around(node) ?? []);
    for (const anchor of states) anchor.isStale = true;
    if (this.#shown) this.#placeAll(states.filter(({ transform }) => transform === OUT_OF_SIGHT));
  }

  /** Content is measured only when it is about to be hidden, so that what is in sight may change freely. */
  #placeAll(states: Iterable<AnchorState>): void {
    const doubtful: AnchorState[] = [];
    for (const anchor of states) {
      const transform = this.#transformOf(anchor);
      if (anchor.isStale && transform === OUT_OF_SIGHT) doubtful.push(anchor);
      else anchor.transform = transform;
      this.#queued.delete(anchor);
    }
    measure(doubtful);
    for (const anchor of doubtful) anchor.transform = this.#transformOf(anchor);
  }

  #transformOf({ position, reach, isFixedSize }: AnchorState): string {
    const { camera, size } = this.#shown!;
    const { x, y } = toScreen(camera, position);
    const scale = isFixedSize ? 1 : Math.max(camera.scale, scaleYOf(camera));
    const distance = hypot(Math.max(0, -x, x - size.width), Math.max(0, -y, y - size.height));
    if (!(distance < Math.min((reach + 2 * MARGIN) * scale, FARTHEST))) return OUT_OF_SIGHT;
    const { a, b, c, d } = linearOf(isFixedSize ? { scale: 1, rotation: 0 } : { ...camera, yUp: false });
    return `matrix(${a},${b},${c},${d},${x},${y})`;
  }
}
