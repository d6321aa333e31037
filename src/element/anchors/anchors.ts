import { type Camera, linearOf, type Position, scaleYOf, toScreen } from '../../camera/camera.js';
import type { Size } from '../../camera/screen.js';
import { hypot } from '../../geometry/scalar.js';

/** CSS pixels allowed for round the measured content, for shadows and for what CSS moves. */
const MARGIN = 256;
/** Pixels. Browsers keep transforms in 32 bits, which past this no longer place anything to a pixel. */
const FARTHEST = 2 ** 24;
/** Unlike `visibility`, this leaves the content within reach of the Tab key. */
const OUT_OF_SIGHT = 'scale(0)';

/** What the canvas needs of an anchor. */
export class Peg {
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
function measure(pegs: Peg[]): void {
  for (const peg of pegs) peg.transform = 'none';
  for (const peg of pegs) {
    const { element } = peg;
    const corner = element.getBoundingClientRect();
    peg.reach = element.scrollWidth + element.scrollHeight;
    peg.isStale = false;
    for (const child of Array.from(element.querySelectorAll('*'))) {
      const { left, top, right, bottom, width, height } = child.getBoundingClientRect();
      const across = Math.max(corner.left - left, right - corner.left);
      const down = Math.max(corner.top - top, bottom - corner.top);
      if (width || height) peg.reach = Math.max(peg.reach, across + down);
    }
  }
}

/** The anchors of one canvas. Those out of sight cost a subtraction a frame, and no style change. */
export class Anchors {
  static readonly ofHost = new WeakMap<Node, Anchors>();
  readonly pegs = new Map<Element, Peg>();
  readonly #wake: () => void;
  #observers: { resizes: ResizeObserver; mutations: MutationObserver } | undefined;
  #shown: { camera: Camera; size: Size } | undefined;
  /** Those that wait to be measured and placed together. */
  readonly #queued = new Set<Peg>();

  /** @param wake Asks for a frame, in which `place` will be called. */
  constructor(host: Element, wake: () => void) {
    this.#wake = wake;
    Anchors.ofHost.set(host, this);
  }

  add(peg: Peg): void {
    this.pegs.set(peg.element, peg);
    this.#observers ??= {
      resizes: new ResizeObserver((entries) => this.#changed(entries.map(({ target }) => target))),
      mutations: new MutationObserver((records) =>
        this.#changed(
          records
            .filter(({ target, type }) => type !== 'attributes' || !this.pegs.has(target as Element))
            .map(({ target }) => target),
        ),
      ),
    };
    this.#observers.resizes.observe(peg.element);
    this.#observers.mutations.observe(peg.element, {
      subtree: true,
      childList: true,
      attributes: true,
      characterData: true,
    });
    this.update(peg);
  }

  remove(peg: Peg): void {
    this.pegs.delete(peg.element);
    this.#queued.delete(peg);
    this.#observers?.resizes.unobserve(peg.element);
  }

  /** The anchor that a node is in. */
  around(node: Node | null): Peg | undefined {
    while (node && !this.pegs.has(node as Element)) node = node.parentNode;
    return node ? this.pegs.get(node as Element) : undefined;
  }

  /** Places one anchor in the view that the canvas shows. */
  update(peg: Peg): void {
    if (!this.#shown) return this.#wake();
    peg.transform = this.#transformOf(peg);
    if (!peg.isStale || peg.transform !== OUT_OF_SIGHT) return;
    if (this.#queued.add(peg).size === 1) queueMicrotask(() => this.#placeAll(this.#queued));
  }

  place(camera: Camera, size: Size): void {
    this.#shown = { camera, size };
    this.#placeAll(this.pegs.values());
  }

  #changed(nodes: Node[]): void {
    const pegs = nodes.flatMap((node) => this.around(node) ?? []);
    for (const peg of pegs) peg.isStale = true;
    if (this.#shown) this.#placeAll(pegs.filter(({ transform }) => transform === OUT_OF_SIGHT));
  }

  /** Content is measured only when it is about to be hidden, so that what is in sight may change freely. */
  #placeAll(pegs: Iterable<Peg>): void {
    const doubtful: Peg[] = [];
    for (const peg of pegs) {
      const transform = this.#transformOf(peg);
      if (peg.isStale && transform === OUT_OF_SIGHT) doubtful.push(peg);
      else peg.transform = transform;
      this.#queued.delete(peg);
    }
    measure(doubtful);
    for (const peg of doubtful) peg.transform = this.#transformOf(peg);
  }

  #transformOf({ position, reach, isFixedSize }: Peg): string {
    const { camera, size } = this.#shown!;
    const { x, y } = toScreen(camera, position);
    const scale = isFixedSize ? 1 : Math.max(camera.scale, scaleYOf(camera));
    const distance = hypot(Math.max(0, -x, x - size.width), Math.max(0, -y, y - size.height));
    if (!(distance < Math.min((reach + 2 * MARGIN) * scale, FARTHEST))) return OUT_OF_SIGHT;
    const { a, b, c, d } = linearOf(isFixedSize ? { scale: 1, rotation: 0 } : { ...camera, yUp: false });
    return `matrix(${a},${b},${c},${d},${x},${y})`;
  }
}
