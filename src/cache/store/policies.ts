import { append, cached } from '../../core/collections.js';
import { isObjectType } from '../../schema/lookup.js';
import { DEFAULT_ROOT_NAMES, OPERATION_KINDS, type OperationKind, type Schema } from '../../schema/model.js';
import { nameOf } from '../../schema/nodes.js';
import { possibleTypesOf } from '../../schema/possible-types.js';
import {
  type CacheConfig,
  type FieldPolicy,
  isUnread,
  type TypePolicy,
  UNKNOWN_FIELD_POLICY,
  UNKNOWN_TYPE_POLICY,
} from '../config/model.js';

/** What a type has of its own or inherits. Absent when no policy reaches the type at all. */
type TypeSettings = Pick<TypePolicy, 'keyFields' | 'merge'>;

const NAME = /^[_a-z]\w*$/i;

/** The policies as the cache applies them: with inheritance, root names and fragment matching. */
export class Policies {
  readonly schema: Schema;
  readonly config: CacheConfig;
  readonly #supertypes = new Map<string, string[]>();
  readonly #patterns: [pattern: RegExp, supertype: string][] = [];
  readonly #ancestors = new Map<string, ReadonlySet<string>>();
  readonly #settings = new Map<string, TypeSettings | undefined>();
  readonly #fields = new Map<string, Map<string, FieldPolicy | undefined>>();
  readonly #rootNames = new Map<OperationKind, string>();

  constructor(schema: Schema, config: CacheConfig) {
    this.schema = schema;
    this.config = config;
    const map = typeof config.possibleTypes === 'string' ? possibleTypesOf(schema) : config.possibleTypes;
    for (const [supertype, members] of map) {
      for (const member of new Set(members)) {
        if (NAME.test(member)) append(this.#supertypes, member, supertype);
        else this.#patterns.push([patternOf(member), supertype]);
      }
    }
  }

  /** The cache calls a root `Query`, whatever the schema says, unless a policy tells it the real name. */
  rootName(kind: OperationKind): string {
    return cached(this.#rootNames, kind, () => {
      for (const [name, policy] of this.config.types) if (policy.root === kind) return name;
      const usual = DEFAULT_ROOT_NAMES[kind];
      const root = this.schema.roots[kind];
      const real = root ? nameOf(root) : usual;
      const own = this.#own(real);
      return own && isUnread(own) ? real : usual;
    });
  }

  /** The schema's name for a type that the cache calls `typename`. */
  schemaNameOf(typename: string): string {
    const kind = OPERATION_KINDS.find((each) => this.rootName(each) === typename);
    const root = kind && this.schema.roots[kind];
    return root ? nameOf(root) : typename;
  }

  /** Whether the cache applies a fragment, given that the server does. */
  matches(condition: string, typename: string): boolean {
    if (condition === typename) return true;
    if (this.config.possibleTypes === 'unknown') return true;
    if (this.config.possibleTypes === 'complete') return !isObjectType(this.schema, condition);
    return cached(this.#ancestors, typename, () => this.#findAncestors(typename)).has(condition);
  }

  settingsOf(typename: string): TypeSettings | undefined {
    return cached(this.#settings, typename, () => {
      // Set first, so that a cycle in possibleTypes ends here.
      this.#settings.set(typename, undefined);
      const own = this.#own(typename);
      const inherited = this.#supertypesOf(typename).flatMap((name) => this.settingsOf(name) ?? []);
      if (!own && inherited.length === 0) return undefined;
      const keyFields = inherited.map((settings) => settings.keyFields);
      const merges = inherited.map((settings) => settings.merge);
      return {
        keyFields: own?.keyFields ?? this.#inherit(typename, keyFields, 'unknown'),
        merge: own?.merge ?? this.#inherit(typename, merges, 'unknown'),
      };
    });
  }

  fieldPolicy(typename: string, field: string): FieldPolicy | undefined {
    if (!this.settingsOf(typename)) return undefined;
    const known = cached(this.#fields, typename, () => new Map<string, FieldPolicy | undefined>());
    return cached(known, field, () => {
      known.set(field, undefined);
      const own = this.#own(typename);
      const policy = own?.fields.get(field) ?? (own?.hasUnknownFields ? UNKNOWN_FIELD_POLICY : undefined);
      if (policy) return policy;
      const inherited = this.#supertypesOf(typename).flatMap((name) => this.fieldPolicy(name, field) ?? []);
      return this.#inherit(typename, inherited, UNKNOWN_FIELD_POLICY);
    });
  }

  /** For a type with no `keyFields`: the supertype that has some, and the later one whose policy cancels them. */
  cancelledKeyOf(typename: string): { inheritedFrom: string; cancelledBy: string } | undefined {
    const supertypes = this.#supertypesOf(typename).filter((name) => this.settingsOf(name));
    const inheritedFrom = supertypes.findLast((name) => Array.isArray(this.settingsOf(name)?.keyFields));
    const cancelledBy = supertypes.at(-1);
    return inheritedFrom && cancelledBy ? { inheritedFrom, cancelledBy } : undefined;
  }

  #own(typename: string): TypePolicy | undefined {
    return this.config.types.get(typename) ?? (this.config.hasUnknownTypes ? UNKNOWN_TYPE_POLICY : undefined);
  }

  /**
   * Apollo takes the setting of the last supertype in possibleTypes, even if that has none. So when the order is
   * unknown, the setting is too.
   */
  #inherit<Value>(typename: string, values: (Value | undefined)[], unknown: Value): Value | undefined {
    const distinct = new Set(values.map((value) => JSON.stringify(value)));
    if (values.every((value) => value === undefined)) return undefined;
    const { possibleTypes } = this.config;
    if (possibleTypes === 'unknown' || this.#byPattern(typename).length > 0) return unknown;
    return possibleTypes === 'complete' && distinct.size > 1 ? unknown : values.at(-1);
  }

  #byPattern(typename: string): string[] {
    return this.#patterns.filter(([pattern]) => pattern.test(typename)).map(([, supertype]) => supertype);
  }

  #supertypesOf(typename: string): string[] {
    return [...(this.#supertypes.get(typename) ?? []), ...this.#byPattern(typename)];
  }

  #findAncestors(typename: string): Set<string> {
    const found = new Set([typename]);
    for (const name of found) for (const supertype of this.#supertypesOf(name)) found.add(supertype);
    return found;
  }
}

/** Apollo reads an entry that is not a name as a regular expression. An invalid one is taken to match every type. */
function patternOf(entry: string): RegExp {
  try {
    return new RegExp(entry);
  } catch {
    return /^/;
  }
}
