export { subgraphsStitched } from './subgraphs.js';
