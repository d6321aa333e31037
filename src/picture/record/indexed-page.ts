import { PageIndex } from './page-index.js';
import { Page } from './page.js';
import { TagFinder } from './tag-finder.js';

/** A page, and the ways to find things in it. */
export class IndexedPage extends Page {
  readonly index = new PageIndex(this);
  readonly finder = new TagFinder(this);
}

/** Some of the shapes of one page. */
export interface Slots {
  readonly page: IndexedPage;
  readonly slots: Uint16Array | number[];
}
