import {
  type ExecutableDefinitionNode,
  type FieldDefinitionNode,
  type FieldNode,
  type FragmentDefinitionNode,
  type FragmentSpreadNode,
  Kind,
  type OperationDefinitionNode,
  type SelectionNode,
  visit,
} from 'graphql';
import { isRecord, valueAt } from '../../../core/collections.js';
import { fieldOf, fieldsOf, isListType, typeNameOf, typesOverlap } from '../../../schema/lookup.js';
import type { Schema } from '../../../schema/model.js';
import { findNamed, nameOf } from '../../../schema/nodes.js';
import type { Documents, FragmentLookup } from '../../model.js';
import { Additions, withSelections } from '../added.js';
import type { Clients } from '../clients.js';
import type { ComputedSpreads } from '../computed-fields.js';
import { editSelections } from '../rewrite.js';
import { listNameOf } from './declarations.js';

const PAGE_INFO = ['hasNextPage', 'hasPreviousPage', 'startCursor', 'endCursor'];
const CURSOR_ARGUMENTS = ['first', 'after', 'last', 'before'];
const OFFSET_ARGUMENTS = ['limit', 'offset'];

/** What Houdini's compiler adds to the documents that it sends. */
export class HoudiniAdditions {
  readonly #schema: Schema;
  readonly #computed: ComputedSpreads;
  readonly #clients: Clients;
  readonly #lookup: FragmentLookup;
  /** The type of each list's items, by the list's name. */
  readonly #itemTypes = new Map<string | undefined, string>();

  constructor(
    schema: Schema,
    computed: ComputedSpreads,
    { clients, operations, fragments, lookup }: Documents,
  ) {
    this.#lookup = lookup;
    this.#schema = schema;
    this.#computed = computed;
    this.#clients = clients;
    for (const { node } of clients.evidence.lists?.size ? [...operations, ...fragments] : []) {
      editSelections(schema, node, (selection, owner) => {
        const name = selection.kind === Kind.FIELD && listNameOf(selection);
        const definition = name && fieldOf(schema, owner, nameOf(selection));
        if (definition) this.#itemTypes.set(name, this.#itemTypeOf(definition));
        return selection;
      });
    }
  }

  /** The definition with its additions, then the query that loads a fragment again, which selects `refetched`. */
  nodesOf(written: ExecutableDefinitionNode, refetched: SelectionNode): ExecutableDefinitionNode[] {
    let isPaginated = false;
    const node = editSelections(this.#schema, written, (selection, owner) => {
      if (selection.kind === Kind.FRAGMENT_SPREAD) return this.#spread(selection);
      if (selection.kind !== Kind.FIELD) return selection;
      isPaginated ||= findNamed(selection.directives, 'paginate') !== undefined;
      return [this.#field(selection, owner), ...this.#computed.spreadsFor(selection, owner)];
    });
    if (node.kind === Kind.OPERATION_DEFINITION) return [this.#withRuntimeScalars(node)];
    const keyed = withSelections(node, this.#keys(node, nameOf(node.typeCondition)));
    const isRefetched = isPaginated || findNamed(node.directives, 'refetchable');
    return isRefetched ? [keyed, this.#refetchQuery(node, isPaginated, refetched)] : [keyed];
  }

  #setting(...keys: string[]): unknown {
    return valueAt(this.#clients.evidence.config, ...keys);
  }

  #typeOf(owner: string, name: string): string {
    const definition = fieldOf(this.#schema, owner, name);
    return definition ? typeNameOf(definition) : '';
  }

  #itemTypeOf(list: FieldDefinitionNode): string {
    const type = typeNameOf(list);
    return isListType(list.type) ? type : this.#typeOf(this.#typeOf(type, 'edges'), 'node') || type;
  }

  #keys(cause: SelectionNode | FragmentDefinitionNode, type: string): FieldNode[] {
    const add = new Additions(cause, 'Houdini adds the keys of each object.');
    const keys = this.#setting('types', type, 'keys') ?? this.#setting('defaultKeys') ?? ['id'];
    const names = [keys].flat().map(String);
    return names.filter((name) => fieldOf(this.#schema, type, name)).map((name) => add.field(name));
  }

  #field(written: FieldNode, owner: string): FieldNode {
    const definition = written.selectionSet && fieldOf(this.#schema, owner, nameOf(written));
    if (!definition) return written;
    const type = typeNameOf(definition);
    const node = withSelections(written, this.#keys(written, type));
    const paginate = findNamed(node.directives, 'paginate');
    const directive = paginate ?? findNamed(node.directives, 'list');
    if (!directive) return node;

    const add = new Additions(directive, 'Houdini adds this to a list, to page through it.');
    const isConnection = !isListType(definition.type);
    const existing = (parent: string, names: string[]): SelectionNode[] => {
      const inner = names.filter((name) => fieldOf(this.#schema, this.#typeOf(type, parent), name));
      return isConnection && inner.length > 0
        ? [
            add.field(
              parent,
              inner.map((name) => add.field(name)),
            ),
          ]
        : [];
    };
    const paged = withSelections(node, [
      ...existing('edges', ['cursor']),
      ...existing('pageInfo', PAGE_INFO),
    ]);
    const lacking = (isConnection ? CURSOR_ARGUMENTS : OFFSET_ARGUMENTS).filter((name) => {
      const declared = paginate && findNamed(definition.arguments, name);
      return declared && declared.type.kind !== Kind.NON_NULL_TYPE && !findNamed(node.arguments, name);
    });
    const given = lacking.map((name) => add.argument(name, { kind: Kind.NULL }));
    return { ...paged, arguments: [...(node.arguments ?? []), ...given] };
  }

  /** A list's fragments select what the list does, which is checked there. Here only the type has to fit. */
  #spread(node: FragmentSpreadNode): SelectionNode {
    const list = this.#clients.listOf(nameOf(node));
    if (list === undefined || this.#lookup(node)) return node;
    const add = new Additions(node, `Houdini generates this fragment for the items of the list ${list}.`);
    const type = this.#itemTypes.get(list);
    const inline = add.on(type ?? '', [add.field('__typename'), ...this.#keys(node, type ?? '')]);
    return { ...inline, typeCondition: type ? inline.typeCondition : undefined, directives: node.directives };
  }

  #refetchQuery(
    fragment: FragmentDefinitionNode,
    isPaginated: boolean,
    refetched: SelectionNode,
  ): OperationDefinitionNode {
    const name = `${nameOf(fragment)}_${isPaginated ? 'Pagination' : 'Refetch'}_Query`;
    const add = new Additions(
      fragment.name,
      `Houdini generates the query ${name} to load this fragment again.`,
    );
    const type = nameOf(fragment.typeCondition);
    if (type === this.#schema.roots.query?.name.value) return add.query(name, refetched);
    return add.lookup(this.#schema, name, this.#rootFieldOf(type), add.on(type, [refetched]));
  }

  /** The config names the field for a type that is no `Node`. Where it cannot be read, one of that type stands in. */
  #rootFieldOf(type: string): string {
    const named = this.#setting('types', type, 'resolve', 'queryField');
    if (typeof named === 'string') return named;
    const fields = fieldsOf(this.#schema.types.get(this.#schema.roots.query?.name.value ?? ''));
    const own = fields.find((field) => !isListType(field.type) && typeNameOf(field) === type);
    return own && !typesOverlap(this.#schema, 'Node', type) ? nameOf(own) : 'node';
  }

  /** The client computes the value of a runtime scalar, and sends it as the type that the config names. */
  #withRuntimeScalars(node: OperationDefinitionNode): OperationDefinitionNode {
    const scalars = this.#setting('runtimeScalars') ?? this.#setting('features', 'runtimeScalars');
    if (!isRecord(scalars)) return node;
    const variableDefinitions = node.variableDefinitions?.map((variable) =>
      visit(variable, {
        NamedType: {
          leave(type) {
            const scalar = scalars[nameOf(type)];
            const value = isRecord(scalar) ? scalar.type : undefined;
            return typeof value === 'string' ? { ...type, name: { ...type.name, value } } : undefined;
          },
        },
      }),
    );
    return { ...node, variableDefinitions };
  }
}
