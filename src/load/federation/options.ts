import type { HttpOptions } from '../../remote/options.js';

/** How a supergraph, or the subgraphs of a `supergraph.yaml`, are read. */
export interface SubgraphOptions {
  http?: HttpOptions;
  /** Keep a supergraph whole, where it would stand for its API schema. Only then are routing URLs read. */
  whole?: boolean;
  /** The user did not name the `supergraph.yaml`, so no URL in it may be called. */
  offline?: boolean;
  /** The old side of a comparison, in which no subgraph is replaced. */
  isBaseline?: boolean;
}
