export { type Command, History, type HistoryOptions } from '../history.js';
