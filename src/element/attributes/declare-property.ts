import type { ReactiveElement } from 'lit';
import { attributeOf } from '../options.js';

/**
 * The one way in which our elements declare a property: Lit hands the attribute's text to the setter, which reads and
 * checks it. Call it in the class's `static` block.
 * @param accessor For a property that comes from a table. Without one, the class has its own getter and setter.
 */
export function declareProperty<Host extends ReactiveElement>(
  Class: Pick<typeof ReactiveElement, 'createProperty'> & { prototype: Host },
  name: string,
  accessor?: { get(this: Host): unknown; set(this: Host, value: unknown): void },
): void {
  if (accessor) Object.defineProperty(Class.prototype, name, { configurable: true, ...accessor });
  Class.createProperty(name, { attribute: attributeOf(name), noAccessor: true });
}
