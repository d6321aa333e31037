import { type CSSResultGroup, html, nothing, type TemplateResult } from 'lit';
import { numberThat } from '../../element/attributes/readers.js';
import { cosSin, hypot } from '../../geometry/scalar.js';
import { canvasOf, Control, declareSettings, localeOf, text } from '../control.js';
import { lengthText, roundLength } from './lengths.js';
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
  protected override render(): TemplateResult | typeof nothing {
    const canvas = canvasOf(this);
    if (!canvas) return nothing;
    const { scale, scaleY, rotation } = canvas;
    const [cos, sin] = cosSin(rotation);
    const perPixel = hypot(cos / scale, sin / scaleY) * this.factor;
    const length = roundLength(LONGEST * perPixel);
    const width = Number(`${length.digit}e${length.power}`) / perPixel;
    const shown = lengthText(length, this.unit.trim(), localeOf(this));
    return html`
      <div part="box" role="img" aria-label="${this.label}: ${shown}">
        <div part="label">${shown}</div>
        <div part="bar" .style=${`width: ${width}px`}></div>
      </div>
    `;
  }
}
