// In a file of its own, so that only a strict load pays for graphql-js's rules.
export { validateSDL } from 'graphql/validation/validate.js';
