// What a screen reader hears of the selection.
import { type Control, localeOf } from '../control.js';
import type { Outcome } from './editor.js';

const SELECTING_HELP = 'Enter selects the shape in the middle. Control with an arrow selects a neighbour.';

export const LABELS = {
  helpLabel: `${SELECTING_HELP} Arrows move the selection, and with Alt resize it.`,
  shapeLabel: 'Shape',
  shapesLabel: '{count} shapes',
  selectedLabel: 'Selected {name}',
  noneLabel: 'Nothing selected',
  moveLabel: 'Moved {name}',
  resizeLabel: 'Resized {name}',
  rotateLabel: 'Rotated {name}',
  deleteLabel: 'Deleted {name}',
  frontLabel: 'Brought {name} to the front',
  backLabel: 'Sent {name} to the back',
  undoLabel: 'Undid the change to {name}',
  redoLabel: 'Redid the change to {name}',
};

/** More tags than this are counted, and not named. */
const MAX_NAMED = 3;

type Speaker = Control &
  Readonly<typeof LABELS> & { readonly readonly: boolean; readonly describe: ((tag: never) => string) | undefined };

export class Announcer {
  /** A new node for each message, so that a live region tells of one that repeats the last. */
  message: Text | undefined;
  readonly #element: Speaker;
  #help: { canvas: Element; text: string | null } | undefined;

  constructor(element: Speaker) {
    this.#element = element;
  }

  tellOfSelection(tags: readonly unknown[]): void {
    this.#say(tags.length > 0 ? 'selectedLabel' : 'noneLabel', tags);
  }

  tellOfEdit(outcome: Outcome, tags: readonly unknown[]): void {
    this.#say(`${outcome}Label`, tags);
  }

  /** Describes the keys on a canvas until `signal` aborts, unless the app describes it. */
  explainTo(canvas: Element, signal: AbortSignal): void {
    this.#help = { canvas, text: null };
    signal.addEventListener('abort', () => {
      this.updateHelp('');
      this.#help = undefined;
    });
  }

  updateHelp(words = this.#helpText): void {
    const help = this.#help;
    if (!help || help.canvas.getAttribute('aria-description') !== help.text || help.text === (words || null)) return;
    help.text = words || null;
    if (words) help.canvas.setAttribute('aria-description', words);
    else help.canvas.removeAttribute('aria-description');
  }

  get #helpText(): string {
    const { helpLabel, readonly } = this.#element;
    return readonly && helpLabel === LABELS.helpLabel ? SELECTING_HELP : helpLabel;
  }

  #say(label: keyof typeof LABELS, tags: readonly unknown[]): void {
    const element = this.#element;
    const locale = localeOf(element);
    const fill = (words: string, name = ''): string =>
      words.replace(/\{(name|count)\}/g, (_, field) => (field === 'name' ? name : tags.length.toLocaleString(locale)));
    const name =
      tags.length > MAX_NAMED || tags.length === 0
        ? fill(element.shapesLabel)
        : tags.map((tag) => this.#nameOf(tag)).join(', ');
    this.message = new Text(fill(element[label], name));
  }

  #nameOf(tag: unknown): string {
    const { describe, shapeLabel } = this.#element;
    try {
      return String((describe ? describe(tag as never) : Object(tag) === tag ? undefined : tag) ?? shapeLabel);
    } catch (error) {
      reportError(error);
      return shapeLabel;
    }
  }
}
