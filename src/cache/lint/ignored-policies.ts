import { defineCode, type FindingCode } from '../../core/codes.js';
import type { Finding, Place } from '../../core/finding.js';
import { closestWord } from '../../core/suggest.js';
import { oneLine } from '../../core/text.js';
import { memberCoordinate } from '../../schema/coordinates.js';
import { fieldOf, fieldsOf, objectTypesOf } from '../../schema/lookup.js';
import { OPERATION_KINDS, type Schema } from '../../schema/model.js';
import { nameOf } from '../../schema/nodes.js';
import { typeSnippet } from '../advice/snippets.js';
import {
  FIELD_SETTINGS,
  type FieldPolicy,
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

function warning(
  code: FindingCode,
  coordinate: string,
  message: string,
  help: string,
  place: Place,
): Finding {
  // The names come from the user's policies, so they can be any text, of any length.
  return code({
    message: oneLine(message, 400),
    help: oneLine(help, 400),
    coordinate: oneLine(coordinate),
    ...place,
  });
}

/** The policies that Apollo silently ignores. `clientSchema` has the app's local types and fields too. */
export function findIgnoredPolicies(
  policies: Policies,
  variants: readonly Variant[],
  clientSchema?: Schema,
): Finding[] {
  const check = new PolicyCheck(policies, variants, clientSchema);
  return [
    ...[...policies.config.types].flatMap(([name, policy]) => check.ofType(name, policy)),
    ...policies.config.strays.flatMap((stray) => check.ofStray(stray)),
  ];
}

class PolicyCheck {
  readonly #policies: Policies;
  readonly #schema: Schema;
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

  ofType(name: string, policy: TypePolicy): Finding[] {
    const type = this.#schemaNameOf(name);
    if (!this.#schema.types.has(type)) return this.#unknownType(name, policy);
    const fields = [...policy.fields].flatMap(([field, own]) => this.#ofField(type, field, own));
    return [...this.#neverApplied(name, policy), ...fields];
  }

  ofStray({ type, field, name, isMalformed, place }: StraySetting): Finding[] {
    const misplaced = (coordinate: string, where: string, help: string): Finding[] => [
      warning(policyMisplaced, coordinate, `Apollo ignores \`${name}\` ${where}.`, help, place),
    ];
    if (type === undefined) {
      const isPolicy = this.#schema.types.has(this.#schemaNameOf(name));
      return isPolicy
        ? misplaced(name, 'among the options of the cache', 'Move it into `typePolicies`.')
        : [];
    }
    const owner = this.#schemaNameOf(type);
    if (isMalformed) {
      const coordinate = field === undefined ? owner : memberCoordinate(owner, field);
      const message = `Apollo ignores the ${name} of ${coordinate}, which are no list of names, false or function.`;
      return [
        warning(policyMalformed, coordinate, message, `Write a list, as in \`${name}: ['name']\`.`, place),
      ];
    }
    if (field !== undefined) {
      const help = TYPE_SETTINGS.includes(name)
        ? 'Move it to the policy of the type that the field returns.'
        : settingsHelp(name, 'A field policy', FIELD_SETTINGS);
      return misplaced(
        memberCoordinate(owner, field),
        `in the policy of ${memberCoordinate(type, field)}`,
        help,
      );
    }
    if (fieldOf(this.#schema, owner, name) || this.#localFields.has(name)) {
      return misplaced(
        memberCoordinate(owner, name),
        `directly under ${type}`,
        `Move it into ${typeSnippet(type, `fields: { ${name}: … }`)}.`,
      );
    }
    const help = FIELD_SETTINGS.includes(name)
      ? 'Move it to the policy of a field, inside `fields`.'
      : settingsHelp(name, 'A type policy', TYPE_SETTINGS);
    return misplaced(owner, `directly under ${type}`, help);
  }

  #schemaNameOf(typename: string): string {
    const kind = OPERATION_KINDS.find((each) => this.#policies.rootName(each) === typename);
    const root = kind && this.#schema.roots[kind];
    return root ? nameOf(root) : typename;
  }

  #unknownType(name: string, { place }: TypePolicy): Finding[] {
    const { possibleTypes } = this.#policies.config;
    // possibleTypes may name a supertype that the schema lacks, so that its members inherit a policy.
    if (possibleTypes === 'unknown' || (typeof possibleTypes === 'object' && possibleTypes.has(name)))
      return [];
    const closest = closestWord(name, this.#schema.types.keys());
    if (this.#hasHiddenTypes && !closest) return [];
    const help = closest
      ? `Did you mean ${closest}?`
      : 'Remove it. If the type is local, pass --client-schema.';
    return [
      warning(policyUnknownType, name, `There is a policy for ${name}, but no such type.`, help, place),
    ];
  }

  /** A policy under a name that the cache never gives to an object. */
  #neverApplied(name: string, { place, keyFields }: TypePolicy): Finding[] {
    if (keyFields === 'unknown') return [];
    const kind = OPERATION_KINDS.find((each) => this.#schema.roots[each]?.name.value === name);
    const rootName = kind && this.#policies.rootName(kind);
    if (rootName && rootName !== name) {
      const message = `The policy for ${name} does not apply to the root, which the cache calls ${rootName}.`;
      return [warning(policyMisplaced, name, message, `Add \`${kind}Type: true\` to it.`, place)];
    }
    const members = objectTypesOf(this.#schema, name);
    if (rootName || members.length === 0 || members.some((member) => this.#policies.matches(name, member)))
      return [];
    const message = `No type inherits the policy for ${name}, since possibleTypes does not list its members.`;
    return [
      warning(policyMisplaced, name, message, 'Generate possibleTypes with `gqlt possible-types`.', place),
    ];
  }

  #ofField(type: string, field: string, { read, merge, place }: FieldPolicy): Finding[] {
    const types = [type, ...objectTypesOf(this.#schema, type)];
    if (this.#localFields.has(field) || types.some((each) => fieldOf(this.#schema, each, field))) return [];
    const closest = closestWord(field, fieldsOf(this.#schema.types.get(type)).map(nameOf));
    // A `read` function is how a local field is defined.
    const mayBeLocal = read !== undefined && merge !== 'relayStylePagination';
    if (mayBeLocal && !closest) return [];
    const coordinate = memberCoordinate(type, field);
    const help = closest
      ? `Did you mean ${closest}?`
      : 'Remove it. If the field is local, pass --client-schema.';
    return [
      warning(
        policyUnknownField,
        coordinate,
        `There is a policy for ${coordinate}, but no such field.`,
        help,
        place,
      ),
    ];
  }
}

function settingsHelp(name: string, subject: string, known: readonly string[]): string {
  const closest = closestWord(name, known);
  return closest ? `Did you mean ${closest}?` : `${subject} takes only ${known.join(', ')}.`;
}
