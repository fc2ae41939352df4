import { GqltError } from '../../core/errors.js';
import { capitalize, oneLine } from '../../core/text.js';
import type { EnumType, EnumValue, SchemaType, TypeRef } from '../model/types.js';
import { asIdentifier, type Names, nameIn, Scope, wordSet } from '../names.js';
import type { CppOptions, NullableInputs } from '../options.js';
import { builtInType, mappedBuiltIns, mappingOf, type TypeMapping } from '../scalars.js';
import { identifierFor, isReserved } from './reserved.js';

const DEFAULT_NAMESPACE = 'caffql';

/** What every header declares in its namespace, and the namespaces that it names. */
const PRELUDE_NAMES = wordSet(`
  GraphqlError GraphqlResponse GraphqlResult Id Json Operation absl fragments from_json gqlt monostate nlohmann
  optional std to_json variant visit`);

/** The parameters and variables of the generated functions. */
const LOCAL_NAMES = wordSet('json json_type text type value');

export const isReservedType = (name: string): boolean => isReserved(name) || PRELUDE_NAMES.has(name);

/** `DARK_RED` as `DarkRed`, and `darkRed` as `Darkred`: CaffQL's rule. */
function enumeratorFor(name: string): string {
  return asIdentifier(name.toLowerCase().split('_').map(capitalize).join(''));
}

interface NameSet {
  has(name: string): boolean;
}

/** The settings and names that the whole header shares. */
export class Context {
  readonly namespace: string;
  /** The namespace of `optional` and `variant`. */
  readonly library: 'absl' | 'std';
  readonly includes: readonly string[];
  readonly scalars: TypeMapping;
  readonly nullableInputs: NullableInputs;
  /** The header must also compile as C++11 and C++14, which is what Abseil is chosen for. */
  readonly isCpp11: boolean;
  /** The namespace's scope. The schema's types claim their names in it first. */
  readonly scope = new Scope(isReservedType);
  readonly typeNames: Names<string>;

  constructor(typeNames: readonly string[], options: CppOptions) {
    this.isCpp11 = options.absl === true && !options.isFirstFormat;
    this.namespace = checkedNamespace(options.namespace ?? DEFAULT_NAMESPACE);
    this.library = options.absl ? 'absl' : 'std';
    this.includes = options.includes ?? [];
    this.scalars = mappingOf(options.scalars);
    this.nullableInputs = options.nullableInputs ?? 'null';
    const declared = [...typeNames, ...mappedBuiltIns(this.scalars)];
    this.typeNames = this.scope.claimAll(declared, String, identifierFor);
  }

  /** Whether the header declares a type for it. */
  declares(type: SchemaType): boolean {
    return type.kind !== 'scalar' || !type.builtIn || this.scalars.has(type.name);
  }

  enumerators({ values }: EnumType): Names<EnumValue> {
    return new Scope(isReserved, ['Unknown']).claimAll(values, nameIn, enumeratorFor);
  }

  /** A printer for code inside scopes that declare these names. */
  inside(...scopes: readonly NameSet[]): TypePrinter {
    return new TypePrinter(this, [LOCAL_NAMES, ...scopes]);
  }
}

/** Prints type names for one place in the header. A type whose name a member hides there is fully qualified. */
export class TypePrinter {
  readonly context: Context;
  readonly #scopes: readonly NameSet[];

  constructor(context: Context, scopes: readonly NameSet[]) {
    this.context = context;
    this.#scopes = scopes;
  }

  /** Something that the namespace declares. */
  name(name: string): string {
    return this.#scopes.some((scope) => scope.has(name)) ? `::${this.context.namespace}::${name}` : name;
  }

  readonly schemaType = (type: SchemaType): string => {
    const builtIn = this.context.declares(type) ? undefined : builtInType(type.name, 'cpp');
    return this.name(builtIn ?? this.context.typeNames.of(type.name));
  };

  optional(type: string): string {
    return `${this.name('optional')}<${type}>`;
  }

  ref<Named>(type: TypeRef<Named>, nameOf: (named: Named) => string): string {
    const inner = 'item' in type ? `std::vector<${this.ref(type.item, nameOf)}>` : nameOf(type.named);
    return type.nullable ? this.optional(inner) : inner;
  }
}

function checkedNamespace(namespace: string): string {
  const isName = (part: string): boolean =>
    /^[A-Za-z_]\w*$/.test(part) && !isReserved(part) && part !== 'std';
  if (namespace.split('::').every(isName)) return namespace;
  throw new GqltError(`"${oneLine(namespace, 60)}" cannot be the name of a C++ namespace.`, {
    help: 'Give --namespace a name such as api or company::api.',
  });
}
