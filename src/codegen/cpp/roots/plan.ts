import {
  type ArgumentNode,
  type FieldNode,
  type GraphQLAbstractType,
  type GraphQLArgument,
  type GraphQLCompositeType,
  type GraphQLInterfaceType,
  type GraphQLNamedType,
  type GraphQLObjectType,
  type GraphQLSchema,
  getNamedType,
  isCompositeType,
  isInterfaceType,
  isLeafType,
  isObjectType,
  isRequiredArgument,
  Kind,
  type SelectionNode,
  type VariableNode,
} from 'graphql';
import { cached, groupBy } from '../../../core/collections.js';
import { capitalize } from '../../../core/text.js';
import { namedTypeNode, nameNode } from '../../../schema/nodes.js';
import { ADDED_TYPENAME, type FieldDefinition } from '../../model/prepare.js';
import { Scope, uncapitalize } from '../../names.js';

interface Parameter {
  readonly name: string;
  readonly argument: GraphQLArgument;
}

/** What the request for one root field selects. */
export interface Plan {
  readonly node: FieldNode;
  /** In the order that the arguments appear. */
  readonly parameters: readonly Parameter[];
  /** The fields that some object of the reply lacks. */
  readonly unselected: ReadonlySet<FieldDefinition>;
  readonly aliases: ReadonlyMap<FieldDefinition, string>;
  /** Whether a field was left out because it lay too deep. */
  readonly reachedDepthLimit: boolean;
}

interface Limits {
  /** With 1, only the scalars and enums of the root field's own type are selected. */
  readonly depth: number;
  readonly fields: number;
  /** Give up at the first field whose type is already being selected. */
  readonly refusesCycles?: boolean;
}

export const variableNode = (name: string): VariableNode => ({ kind: Kind.VARIABLE, name: nameNode(name) });

const joined = (prefix: string, name: string): string =>
  prefix ? prefix + capitalize(name) : uncapitalize(name);

/** The fields of a type, without those that an interface around it selects. */
function ownFields(type: GraphQLObjectType, around: GraphQLAbstractType): FieldDefinition[] {
  const shared = isInterfaceType(around) ? around.getFields() : undefined;
  return Object.values(type.getFields()).filter(({ name }) => !shared?.[name]);
}

export class Planner {
  readonly schema: GraphQLSchema;
  readonly #skipsDeprecated: boolean;
  readonly #clashes = new Map<GraphQLAbstractType, ReadonlySet<FieldDefinition>>();
  readonly #aliases = new Map<FieldDefinition, string>();
  #keys: Scope | undefined;

  constructor(schema: GraphQLSchema, skipsDeprecated: boolean) {
    this.schema = schema;
    this.#skipsDeprecated = skipsDeprecated;
  }

  readonly isDenied = ({ deprecationReason }: FieldDefinition | GraphQLArgument): boolean =>
    this.#skipsDeprecated && typeof deprecationReason === 'string';

  /** Gives `undefined` if the request would exceed a limit. */
  plan(root: GraphQLObjectType, field: FieldDefinition, limits: Limits): Plan | undefined {
    const walk = new Walk(this, root, limits);
    const node = walk.field(field, '', 0);
    return walk.isPastLimit ? undefined : { ...walk, node };
  }

  /** Fields of one name and different types cannot be selected side by side, even on different members. */
  aliasOf(field: FieldDefinition, type: GraphQLObjectType, around: GraphQLAbstractType): string | undefined {
    const clashes = cached(this.#clashes, around, () => {
      const fields = this.schema.getPossibleTypes(around).flatMap((each) => ownFields(each, around));
      const groups = [...groupBy(fields, ({ name }) => name).values()];
      return new Set(
        groups.filter((group) => new Set(group.map((each) => String(each.type))).size > 1).flat(),
      );
    });
    if (!clashes.has(field)) return undefined;
    const objects = (): GraphQLObjectType[] => Object.values(this.schema.getTypeMap()).filter(isObjectType);
    this.#keys ??= new Scope(
      () => false,
      objects().flatMap((each) => Object.keys(each.getFields())),
    );
    const keys = this.#keys;
    return cached(this.#aliases, field, () => keys.claim(`${field.name}_${type.name}`));
  }
}

/** Selects every field below one root field, down to a cycle or the depth limit. */
class Walk {
  readonly parameters: Parameter[] = [];
  readonly unselected = new Set<FieldDefinition>();
  readonly aliases = new Map<FieldDefinition, string>();
  reachedDepthLimit = false;
  readonly #planner: Planner;
  readonly #limits: Limits;
  readonly #path: GraphQLNamedType[];
  readonly #variables = new Scope(() => false);
  #count = 0;
  #foundCycle = false;

  constructor(planner: Planner, root: GraphQLObjectType, limits: Limits) {
    this.#planner = planner;
    this.#limits = limits;
    this.#path = [root];
  }

  get isPastLimit(): boolean {
    return this.#count > this.#limits.fields || (this.#foundCycle && this.#limits.refusesCycles === true);
  }

  field(field: FieldDefinition, prefix: string, level: number, alias?: string): FieldNode {
    this.#count++;
    if (alias) this.aliases.set(field, alias);
    const given = field.args
      .filter((argument) => isRequiredArgument(argument) || !this.#planner.isDenied(argument))
      .map((argument) => this.#argument(argument, prefix));
    const type = getNamedType(field.type);
    const selections = isCompositeType(type)
      ? this.#selections(type, joined(prefix, type.name), level + 1)
      : undefined;
    return {
      kind: Kind.FIELD,
      alias: alias === undefined ? undefined : nameNode(alias),
      name: nameNode(field.name),
      arguments: given,
      selectionSet: selections && { kind: Kind.SELECTION_SET, selections },
    };
  }

  #argument(argument: GraphQLArgument, prefix: string): ArgumentNode {
    const name = this.#variables.claim(joined(prefix, argument.name));
    this.parameters.push({ name, argument });
    return { kind: Kind.ARGUMENT, name: nameNode(argument.name), value: variableNode(name) };
  }

  #selections(type: GraphQLCompositeType, prefix: string, level: number): SelectionNode[] {
    if (this.isPastLimit) return [];
    this.#path.push(type);
    const selections = isObjectType(type)
      ? this.#fields(Object.values(type.getFields()), prefix, level)
      : this.#abstract(type, prefix, level);
    this.#path.pop();
    return selections.length > 0 ? selections : [ADDED_TYPENAME];
  }

  #abstract(type: GraphQLAbstractType, prefix: string, level: number): SelectionNode[] {
    const shared = isInterfaceType(type) ? this.#fields(Object.values(type.getFields()), prefix, level) : [];
    if (this.isPastLimit) return [];
    if (isInterfaceType(type)) this.#markUnselectedInImplementers(type, shared);
    const variants = this.#planner.schema.getPossibleTypes(type).flatMap((possible): SelectionNode[] => {
      this.#path.push(possible);
      const aliasOf = (field: FieldDefinition): string | undefined =>
        this.#planner.aliasOf(field, possible, type);
      const selections = this.#fields(
        ownFields(possible, type),
        joined(prefix, possible.name),
        level,
        aliasOf,
      );
      this.#path.pop();
      const selectionSet = { kind: Kind.SELECTION_SET, selections } as const;
      const typeCondition = namedTypeNode(possible.name);
      return selections.length > 0 ? [{ kind: Kind.INLINE_FRAGMENT, typeCondition, selectionSet }] : [];
    });
    return [ADDED_TYPENAME, ...shared, ...variants];
  }

  #fields(
    fields: readonly FieldDefinition[],
    prefix: string,
    level: number,
    aliasOf?: (field: FieldDefinition) => string | undefined,
  ): FieldNode[] {
    if (this.isPastLimit) return [];
    return fields.flatMap((field) => {
      if (this.#selects(field, level))
        return [this.field(field, joined(prefix, field.name), level, aliasOf?.(field))];
      this.unselected.add(field);
      return [];
    });
  }

  #selects(field: FieldDefinition, level: number): boolean {
    const type = getNamedType(field.type);
    if (this.#planner.isDenied(field)) return false;
    if (isLeafType(type)) return true;
    if (this.#path.includes(type)) this.#foundCycle = true;
    else if (level >= this.#limits.depth) this.reachedDepthLimit = true;
    else return true;
    return false;
  }

  /** Marks the fields that an implementer will lack, since it is decoded from what its interface selected. */
  #markUnselectedInImplementers(type: GraphQLInterfaceType, selected: readonly FieldNode[]): void {
    const names = new Set(selected.map(({ name }) => name.value));
    for (const possible of this.#planner.schema.getPossibleTypes(type)) {
      for (const shared of Object.values(type.getFields())) {
        const own = possible.getFields()[shared.name];
        if (!own) continue;
        const narrower = getNamedType(own.type);
        if (!names.has(shared.name)) this.unselected.add(own);
        else if (isInterfaceType(narrower) && narrower !== getNamedType(shared.type)) {
          for (const field of Object.values(narrower.getFields())) this.unselected.add(field);
        }
      }
    }
  }
}
