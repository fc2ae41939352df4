import { defineCode, type FindingCode } from '../../core/codes.js';
import type { Finding, Place } from '../../core/finding.js';
import { closestWord, Suggester } from '../../core/suggest.js';
import { oneLine } from '../../core/text.js';
import { formatCoordinate, memberCoordinate } from '../../schema/coordinates.js';
import { fieldOf, fieldsOf, objectTypesOf } from '../../schema/lookup.js';
import { OPERATION_KINDS, type Schema } from '../../schema/model.js';
import { nameOf } from '../../schema/nodes.js';
import { typeSnippet } from '../advice/snippets.js';
import {
  FIELD_SETTINGS,
  type FieldPolicy,
  isUnread,
  type StraySetting,
  TYPE_SETTINGS,
  type TypePolicy,
} from '../config/model.js';
import type { Variant } from '../store/model.js';
import type { Policies } from '../store/policies.js';

export const policyUnknownType = defineCode(
  'policy-unknown-type',
  'warning',
  'A policy names a type that the schema does not have.',
);

export const policyUnknownField = defineCode(
  'policy-unknown-field',
  'warning',
  'A policy names a field that the schema does not have.',
);

export const policyMisplaced = defineCode(
  'policy-misplaced',
  'warning',
  'A policy is at the wrong level, or under a name that no object has or inherits from.',
);

export const policyMalformed = defineCode(
  'policy-malformed',
  'warning',
  '`keyFields` or `keyArgs` is not a list, `false` or a function.',
);

/** The policies that Apollo silently ignores. `clientSchema` has the app's local types and fields too. */
export function findIgnoredPolicies(
  policies: Policies,
  variants: readonly Variant[],
  clientSchema?: Schema,
): Finding[] {
  const check = new PolicyCheck(policies, variants, clientSchema);
  for (const [name, policy] of policies.config.types) check.type(name, policy);
  for (const stray of policies.config.strays) check.stray(stray);
  return check.findings;
}

class PolicyCheck {
  readonly findings: Finding[] = [];
  readonly #policies: Policies;
  readonly #schema: Schema;
  readonly #suggester = new Suggester();
  readonly #localFields: ReadonlySet<string>;
  /** Whether `@client` fields bring types of which nothing is known. */
  readonly #hasHiddenTypes: boolean;

  constructor(policies: Policies, variants: readonly Variant[], clientSchema: Schema | undefined) {
    this.#policies = policies;
    this.#schema = clientSchema ?? policies.schema;
    const local = variants.flatMap(({ localFields }) => [...localFields.values()]);
    this.#localFields = new Set(local.map(nameOf));
    this.#hasHiddenTypes = !clientSchema && local.some(({ selectionSet }) => selectionSet);
  }

  type(name: string, policy: TypePolicy): void {
    const type = this.#policies.schemaNameOf(name);
    if (this.#schema.types.has(type)) {
      this.#neverApplied(name, policy);
      for (const [field, own] of policy.fields) this.#field(type, field, own);
    } else this.#unknownType(name, policy);
  }

  stray({ type, field, name, isMalformed, place }: StraySetting): void {
    const misplaced = (coordinate: string, where: string, help: string): void =>
      this.#warn(policyMisplaced, coordinate, `Apollo ignores \`${name}\` ${where}.`, help, place);
    if (type === undefined) {
      const isPolicy = this.#schema.types.has(this.#policies.schemaNameOf(name));
      if (isPolicy) misplaced(name, 'among the options of the cache', 'Move it into `typePolicies`.');
      return;
    }
    const owner = this.#policies.schemaNameOf(type);
    const coordinate = formatCoordinate({ type: owner, member: field });
    if (isMalformed) {
      const message = `Apollo ignores the ${name} of ${coordinate}, which are no list of names, false or function.`;
      this.#warn(policyMalformed, coordinate, message, `Write a list, as in \`${name}: ['name']\`.`, place);
    } else if (field !== undefined) {
      const help = TYPE_SETTINGS.includes(name)
        ? 'Move it to the policy of the type that the field returns.'
        : settingsHelp(name, 'A field policy', FIELD_SETTINGS);
      misplaced(coordinate, `in the policy of ${memberCoordinate(type, field)}`, help);
    } else if (fieldOf(this.#schema, owner, name) || this.#localFields.has(name)) {
      const help = `Move it into ${typeSnippet(type, `fields: { ${name}: … }`)}.`;
      misplaced(memberCoordinate(owner, name), `directly under ${type}`, help);
    } else {
      const help = FIELD_SETTINGS.includes(name)
        ? 'Move it to the policy of a field, inside `fields`.'
        : settingsHelp(name, 'A type policy', TYPE_SETTINGS);
      misplaced(coordinate, `directly under ${type}`, help);
    }
  }

  /** The names come from the user's policies, so they can be any text, of any length. */
  #warn(code: FindingCode, coordinate: string, message: string, help: string, place: Place): void {
    const texts = {
      message: oneLine(message, 400),
      help: oneLine(help, 400),
      coordinate: oneLine(coordinate),
    };
    this.findings.push(code({ ...texts, ...place }));
  }

  #warnOfUnknown(
    kind: 'type' | 'field',
    coordinate: string,
    closest: string | undefined,
    place: Place,
  ): void {
    const code = kind === 'type' ? policyUnknownType : policyUnknownField;
    const removal = `Remove it. If the ${kind} is local, pass --client-schema.`;
    const help = closest ? `Did you mean ${closest}?` : removal;
    this.#warn(code, coordinate, `There is a policy for ${coordinate}, but no such ${kind}.`, help, place);
  }

  #unknownType(name: string, { place }: TypePolicy): void {
    const { possibleTypes } = this.#policies.config;
    // possibleTypes may name a supertype that the schema lacks, so that its members inherit a policy.
    if (possibleTypes === 'unknown' || (typeof possibleTypes === 'object' && possibleTypes.has(name))) return;
    const [closest] = this.#suggester.similarWords(name, () => this.#schema.types.keys());
    if (closest || !this.#hasHiddenTypes) this.#warnOfUnknown('type', name, closest, place);
  }

  /** A policy under a name that the cache never gives to an object. */
  #neverApplied(name: string, policy: TypePolicy): void {
    if (isUnread(policy)) return;
    const { place } = policy;
    const kind = OPERATION_KINDS.find((each) => this.#schema.roots[each]?.name.value === name);
    const rootName = kind && this.#policies.rootName(kind);
    if (rootName && rootName !== name) {
      const message = `The policy for ${name} does not apply to the root, which the cache calls ${rootName}.`;
      this.#warn(policyMisplaced, name, message, `Add \`${kind}Type: true\` to it.`, place);
    }
    const members = objectTypesOf(this.#schema, name);
    if (rootName || members.length === 0 || members.some((member) => this.#policies.matches(name, member)))
      return;
    const message = `No type inherits the policy for ${name}, since possibleTypes does not list its members.`;
    this.#warn(policyMisplaced, name, message, 'Generate possibleTypes with `gqlt possible-types`.', place);
  }

  #field(type: string, field: string, { read, merge, place }: FieldPolicy): void {
    const types = [type, ...objectTypesOf(this.#schema, type)];
    if (this.#localFields.has(field) || types.some((each) => fieldOf(this.#schema, each, field))) return;
    const [closest] = this.#suggester.similarWords(field, () =>
      fieldsOf(this.#schema.types.get(type)).map(nameOf),
    );
    // A `read` function is how a local field is defined.
    const mayBeLocal = read !== undefined && merge !== 'relayStylePagination';
    if (closest || !mayBeLocal) this.#warnOfUnknown('field', memberCoordinate(type, field), closest, place);
  }
}

function settingsHelp(name: string, subject: string, known: readonly string[]): string {
  const closest = closestWord(name, known);
  return closest ? `Did you mean ${closest}?` : `${subject} takes only ${known.join(', ')}.`;
}
