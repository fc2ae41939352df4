export { unknownType } from './unknown-type.js';
