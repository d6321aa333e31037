import './register.js';

export * from './context/index.js';
export * from './element/index.js';
