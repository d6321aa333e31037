import { type CSSResultGroup, html, nothing, type TemplateResult } from 'lit';
import type { FarContext, View } from '../../context/index.js';
import { numberThat } from '../../element/attributes/readers.js';
import { hostOf } from '../../element/control-host.js';
import type { FarCanvasElement } from '../../element/index.js';
import { cosSin, hypot } from '../../geometry/scalar.js';
import { Control, declareSettings, localeOf, text } from '../control.js';
import type { Framing } from '../rulers.js';
import { lengthText, roundLength } from './lengths.js';
import { paintScaleBar } from './paint.js';
import { SCALE_BAR_STYLES } from './styles.js';

/** CSS pixels. */
const LONGEST = 130;

/**
 * A bar of a round length.
 *
 * @csspart box - The box round it all.
 * @csspart label - The length, as text.
 * @csspart bar - The bar, which is just that long.
 */
export class FarScaleBarElement extends Control {
  /** @internal */
  static override styles: CSSResultGroup = SCALE_BAR_STYLES;

  static {
    declareSettings(this, {
      unit: [text, ''],
      factor: [numberThat((value) => value > 1e-100 && value < 1e100, 'between 1e-100 and 1e100'), 1],
      label: [text, 'Scale'],
    });
  }

  /** What a world unit is, such as `µm` or `ft`. SI units change their prefix to suit. */
  declare unit: string;
  /** How many of `unit` make a world unit, as for an image with 0.25 µm to the pixel. */
  declare factor: number;
  /** Its name for screen readers. */
  declare label: string;

  /** @internal */
  protected override serve(canvas: FarCanvasElement, signal: AbortSignal): void {
    hostOf(canvas).attachments.add({ element: this, paint: (ctx, frame) => this.#paint(ctx, frame) }, signal);
  }

  /** @internal */
  protected override render(): TemplateResult | typeof nothing {
    const { canvas } = this;
    if (!canvas) return nothing;
    const { shown, width } = this.#measure(canvas.view);
    return html`
      <div part="box" role="img" aria-label="${this.label}: ${shown}">
        <div part="label">${shown}</div>
        <div part="bar" .style=${`width: ${width}px`}></div>
      </div>
    `;
  }

  /** The round length as text, and in CSS pixels. */
  #measure({ scale, scaleY = scale, rotation }: View): { shown: string; width: number } {
    const [cos, sin] = cosSin(rotation);
    const perPixel = hypot(cos / scale, sin / scaleY) * this.factor;
    const length = roundLength(LONGEST * perPixel);
    const width = Number(`${length.digit}e${length.power}`) / perPixel;
    return { shown: lengthText(length, this.unit.trim(), localeOf(this)), width };
  }

  #paint(ctx: FarContext, frame: Framing): void {
    // Its parts are there only once it has been rendered.
    this.performUpdate();
    const [place, box] = [getComputedStyle(this), this.renderRoot.querySelector('[part=box]')];
    if (box && place.display !== 'none')
      paintScaleBar(ctx, frame, this.#measure(frame.view), place, getComputedStyle(box));
  }
}
