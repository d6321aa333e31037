// What layers use of a history, apart from it so that they don't bring it into a bundle. Symbols leave the names free.
export const CONTINUES: unique symbol = Symbol.for('far-canvas.continues');
export const FINISHERS: unique symbol = Symbol.for('far-canvas.finishers');
