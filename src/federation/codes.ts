import { defineCode, type FindingCode, type FindingDetails } from '../core/codes.js';
import type { Finding } from '../core/finding.js';
import { COMPOSER_CODES } from './composer-codes.js';

export type CompositionCode = keyof typeof COMPOSER_CODES;

export const isCompositionCode = (code: unknown): code is CompositionCode =>
  typeof code === 'string' && Object.hasOwn(COMPOSER_CODES, code);

/** The composer's `FIELD_TYPE_MISMATCH` is the finding code `field-type-mismatch`. */
export const findingCodeOf = (name: string): string => name.toLowerCase().replaceAll('_', '-');

// The keys are those of COMPOSER_CODES, which `fromEntries` does not know.
const COMPOSITION_CODES = Object.fromEntries(
  Object.entries(COMPOSER_CODES).map(([name, [summary]]) => [
    name,
    defineCode(findingCodeOf(name), 'error', summary),
  ]),
) as Record<CompositionCode, FindingCode>;

/** A finding with one of the composer's codes, and that code's next step. */
export function compositionFinding(name: CompositionCode, details: FindingDetails): Finding {
  const [, help] = COMPOSER_CODES[name];
  return COMPOSITION_CODES[name]({ help, ...details });
}

export const directiveLeftOut = defineCode(
  'directive-left-out',
  'warning',
  'A subgraph applies `@cacheTag`, or `@tag` to its schema. The composer takes neither, so the supergraph lacks it.',
);
export const subgraphWithoutDirectives = defineCode(
  'subgraph-without-directives',
  'warning',
  'A subgraph was read from an introspection result, which holds no `@key` or other directive.',
);
export const subgraphNotAtRevision = defineCode(
  'subgraph-not-at-revision',
  'warning',
  "A `supergraph.yaml` at a git revision has a subgraph from a URL, which gives today's schema.",
);
export const compositionNotChecked = defineCode(
  'composition-not-checked',
  'warning',
  'A `supergraph.yaml` that was found, not named, has a subgraph that only the network could supply.',
);
export const unreadableSubgraph = defineCode(
  'unreadable-subgraph',
  'error',
  'A subgraph is one of several that are missing, empty or not valid SDL.',
);
export const noRoutingUrl = defineCode(
  'no-routing-url',
  'warning',
  'A subgraph of a `supergraph.yaml` has no `routing_url`, so a router cannot reach it.',
);
export const unusedTag = defineCode(
  'unused-tag',
  'warning',
  'Nothing has a tag that `--include-tag` or `--exclude-tag` names.',
);

export const FEDERATION_CODES: Record<string, FindingCode> = {
  ...COMPOSITION_CODES,
  directiveLeftOut,
  subgraphWithoutDirectives,
  subgraphNotAtRevision,
  compositionNotChecked,
  unreadableSubgraph,
  noRoutingUrl,
  unusedTag,
};
