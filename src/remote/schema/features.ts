import { defineCode } from '../../core/codes.js';
import { isRecord } from '../../core/collections.js';
import type { Finding } from '../../core/finding.js';
import { listWords } from '../../core/text.js';

interface FeatureFacts {
  /** What is missing from a schema that was fetched without it. */
  loss?: string;
  /** Matches an error that refuses it. */
  refusal: RegExp;
  /** Where a server's description of its own introspection types shows it: type, field and argument. */
  sign: readonly [type: string, field: string, argument?: string];
}

/** The parts of introspection that some servers lack, the most valuable first. */
const FEATURES = {
  deprecatedInputs: {
    loss: 'deprecated arguments and input fields',
    refusal:
      /^(?!.*(?:__Directive|directives\/args)).*\b(?:includeDeprecated|isDeprecated|deprecationReason)\b/s,
    sign: ['__InputValue', 'isDeprecated'],
  },
  deprecatedDirectiveArguments: {
    loss: 'deprecated arguments of directives',
    refusal: /\bincludeDeprecated\b/,
    sign: ['__Directive', 'args', 'includeDeprecated'],
  },
  isOneOf: { loss: '@oneOf', refusal: /\bisOneOf\b/, sign: ['__Type', 'isOneOf'] },
  isRepeatable: {
    loss: 'whether directives are repeatable',
    refusal: /\bisRepeatable\b/,
    sign: ['__Directive', 'isRepeatable'],
  },
  specifiedByURL: { loss: '@specifiedBy', refusal: /\bspecifiedByURL\b/, sign: ['__Type', 'specifiedByURL'] },
  // As graphql-js 15 spelled it.
  specifiedByUrl: { refusal: /\bspecifiedByUrl\b/, sign: ['__Type', 'specifiedByUrl'] },
  schemaDescription: {
    loss: "the schema's description",
    refusal: /\bdescription\b/,
    sign: ['__Schema', 'description'],
  },
  subscriptionType: {
    loss: 'the subscription root',
    refusal: /\bsubscriptionType\b/,
    sign: ['__Schema', 'subscriptionType'],
  },
  locations: {
    loss: 'the exact locations of directives',
    refusal: /\blocations\b/,
    sign: ['__Directive', 'locations'],
  },
} as const satisfies Record<string, FeatureFacts>;

export type Feature = keyof typeof FEATURES;

const ALL = Object.keys(FEATURES) as Feature[];
const factsOf = (feature: Feature): FeatureFacts => FEATURES[feature];

/** What the specification has today. */
export const MODERN_FEATURES: readonly Feature[] = ALL.filter((feature) => feature !== 'specifiedByUrl');

/** What every server since 2016 has. These go only when an error names them. */
export const BASIC_FEATURES: readonly Feature[] = ['subscriptionType', 'locations'];

/** The features that error messages refuse by name. */
export function featuresNamedIn(messages: readonly string[]): Feature[] {
  const complaints = messages.map((message) => message.slice(0, 2000).replace(/Did you mean.*/s, ''));
  return ALL.filter((feature) => complaints.some((complaint) => factsOf(feature).refusal.test(complaint)));
}

function entryNamed(list: unknown, name: string): Record<string, unknown> | undefined {
  return Array.isArray(list) ? list.filter(isRecord).find((entry) => entry.name === name) : undefined;
}

/** The features that a schema's own `__` types show. Where a server leaves those out, any may be there. */
export function featuresShownIn(types: readonly unknown[]): readonly Feature[] {
  if (!entryNamed(types, '__Type')) return MODERN_FEATURES;
  return ALL.filter((feature) => {
    const [type, field, argument] = factsOf(feature).sign;
    const found = entryNamed(entryNamed(types, type)?.fields, field);
    return argument === undefined ? found : entryNamed(found?.args, argument);
  });
}

/** Whether asking for a feature as well would tell anything more. */
export function addsTo(asked: ReadonlySet<Feature>, feature: Feature): boolean {
  if (asked.has(feature)) return false;
  if (feature === 'deprecatedDirectiveArguments') return asked.has('deprecatedInputs');
  return !(feature.startsWith('specifiedBy') && (asked.has('specifiedByURL') || asked.has('specifiedByUrl')));
}

export const limitedIntrospection = defineCode(
  'limited-introspection',
  'warning',
  'A server answers only an older introspection query, so parts of its schema may be missing.',
);

/** Names what a query with only these features cannot learn, if there is anything. */
export function missingFeaturesWarning(label: string, asked: ReadonlySet<Feature>): Finding | undefined {
  const losses = ALL.filter((feature) => addsTo(asked, feature)).flatMap(
    (feature) => factsOf(feature).loss ?? [],
  );
  if (losses.length === 0) return undefined;
  return limitedIntrospection({
    message: `${label} answers only an older introspection query, so it could not be asked for: ${listWords(losses)}.`,
    help: 'If the schema has any of these, they are missing here, and a diff shows them as removed.',
  });
}
