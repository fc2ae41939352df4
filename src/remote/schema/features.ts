import { defineCode } from '../../core/codes.js';
import { isRecord } from '../../core/collections.js';
import type { Finding } from '../../core/finding.js';
import { listWords } from '../../core/text.js';

interface FeatureInfo {
  /** What is missing from a schema that was fetched without it. */
  loss?: string;
  /** Where a server's description of its own introspection types shows it: type, field and argument. */
  shownBy: readonly [type: string, field: string, argument?: string];
  /** Matches an error that refuses it. Default: any error that names its argument, or else its field. */
  refusal?: RegExp;
}

/** The parts of introspection that some servers lack, the most valuable first. */
const FEATURES = {
  deprecatedInputs: {
    loss: 'deprecated arguments and input fields',
    shownBy: ['__InputValue', 'isDeprecated'],
    refusal:
      /^(?!.*(?:__Directive|directives\/args)).*\b(?:includeDeprecated|isDeprecated|deprecationReason)\b/s,
  },
  deprecatedDirectiveArguments: {
    loss: 'deprecated arguments of directives',
    shownBy: ['__Directive', 'args', 'includeDeprecated'],
  },
  isOneOf: { loss: '@oneOf', shownBy: ['__Type', 'isOneOf'] },
  isRepeatable: { loss: 'whether directives are repeatable', shownBy: ['__Directive', 'isRepeatable'] },
  specifiedByURL: { loss: '@specifiedBy', shownBy: ['__Type', 'specifiedByURL'] },
  // As graphql-js 15 spelled it.
  specifiedByUrl: { shownBy: ['__Type', 'specifiedByUrl'] },
  schemaDescription: { loss: "the schema's description", shownBy: ['__Schema', 'description'] },
  subscriptionType: { loss: 'the subscription root', shownBy: ['__Schema', 'subscriptionType'] },
  locations: { loss: 'the exact locations of directives', shownBy: ['__Directive', 'locations'] },
} as const satisfies Record<string, FeatureInfo>;

export type Feature = keyof typeof FEATURES;

const ALL = Object.keys(FEATURES) as Feature[];
const infoOf = (feature: Feature): FeatureInfo => FEATURES[feature];

/** What the specification has today. */
export const MODERN_FEATURES: readonly Feature[] = ALL.filter((feature) => feature !== 'specifiedByUrl');

/** Features that every server since 2016 has. They are dropped only when an error names them. */
export const BASIC_FEATURES: readonly Feature[] = ['subscriptionType', 'locations'];

/** The features that error messages refuse by name. */
export function featuresNamedIn(messages: readonly string[]): Feature[] {
  const complaints = messages.map((message) => message.slice(0, 2000).replace(/Did you mean.*/s, ''));
  return ALL.filter((feature) => {
    const { shownBy, refusal = new RegExp(`\\b${shownBy.at(-1)}\\b`) } = infoOf(feature);
    return complaints.some((complaint) => refusal.test(complaint));
  });
}

function entryNamed(list: unknown, name: string): Record<string, unknown> | undefined {
  return Array.isArray(list) ? list.filter(isRecord).find((entry) => entry.name === name) : undefined;
}

/** The features that a server's `__` types list. If it hides those types, all features are assumed. */
export function featuresShownIn(types: readonly unknown[]): readonly Feature[] {
  if (!entryNamed(types, '__Type')) return MODERN_FEATURES;
  return ALL.filter((feature) => {
    const [type, field, argument] = infoOf(feature).shownBy;
    const found = entryNamed(entryNamed(types, type)?.fields, field);
    return argument === undefined ? found : entryNamed(found?.args, argument);
  });
}

/** Whether asking for a feature as well would add anything to those already requested. */
export function addsTo(requested: ReadonlySet<Feature>, feature: Feature): boolean {
  if (requested.has(feature)) return false;
  if (feature === 'deprecatedDirectiveArguments') return requested.has('deprecatedInputs');
  const hasSpecifiedBy = requested.has('specifiedByURL') || requested.has('specifiedByUrl');
  return !(hasSpecifiedBy && feature.startsWith('specifiedBy'));
}

export const limitedIntrospection = defineCode(
  'limited-introspection',
  'warning',
  'A server answers only an older introspection query, so parts of its schema may be missing.',
);

/** Names what a query with only these features cannot learn, if there is anything. */
export function missingFeaturesWarning(label: string, requested: ReadonlySet<Feature>): Finding | undefined {
  const losses = ALL.filter((feature) => addsTo(requested, feature)).flatMap(
    (feature) => infoOf(feature).loss ?? [],
  );
  return losses.length > 0 ? olderQueryWarning(label, losses) : undefined;
}

export function olderQueryWarning(label: string, losses: readonly string[]): Finding {
  return limitedIntrospection({
    message: `${label} answers only an older introspection query, so it could not be asked for: ${listWords(losses)}.`,
    help: 'If the schema has any of these, they are missing here, and a diff shows them as removed.',
  });
}
