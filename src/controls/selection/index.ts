import '../../register.js';
import { define } from '../../define.js';
import { FarSelectionElement } from './far-selection-element.js';

export { FarSelectionElement };
export type { EditDetail, EditType, FarSelectionEventMap, SelectedDetail } from './events.js';

define('far-selection', FarSelectionElement);

declare global {
  interface HTMLElementTagNameMap {
    'far-selection': FarSelectionElement;
  }
}
