import {
  type ExecutableDefinitionNode,
  type FieldNode,
  type FragmentDefinitionNode,
  type FragmentSpreadNode,
  type InlineFragmentNode,
  Kind,
  type OperationDefinitionNode,
  type SelectionNode,
} from 'graphql';
import { cached, isRecord } from '../../../core/collections.js';
import { canBe, fieldOf, objectTypesOf, typeNameOf } from '../../../schema/lookup.js';
import type { Schema } from '../../../schema/model.js';
import {
  directiveOn,
  findNamed,
  nameNode,
  nameOf,
  stringArgumentOf,
  stringNode,
} from '../../../schema/nodes.js';
import type { Documents, FragmentLookup } from '../../model.js';
import { Additions, withSelections } from '../added.js';
import type { ComputedSpreads } from '../computed-fields.js';
import { editSelections } from '../rewrite.js';

/** What Relay's compiler adds to the documents that it sends. */
export class RelayAdditions {
  readonly #schema: Schema;
  readonly #computed: ComputedSpreads;
  readonly #fragmentOf: FragmentLookup;
  readonly #settings: Record<string, unknown>;
  readonly #id: string;
  readonly #identified = new Map<string, readonly string[]>();

  constructor(schema: Schema, computed: ComputedSpreads, { clients, lookup }: Documents) {
    const { config } = clients.evidence;
    this.#fragmentOf = lookup;
    this.#schema = schema;
    this.#computed = computed;
    this.#settings = isRecord(config?.schemaConfig) ? config.schemaConfig : {};
    const id = this.#settings.nodeInterfaceIdField;
    this.#id = typeof id === 'string' ? id : 'id';
  }

  /**
   * The definition with its additions, then the queries that Relay generates from it. A refetch query selects
   * `refetched`, which stands for the fragment.
   */
  nodesOf(written: ExecutableDefinitionNode, refetched: SelectionNode): ExecutableDefinitionNode[] {
    const generated: OperationDefinitionNode[] = [];
    const node = editSelections(this.#schema, written, (selection, owner) => {
      if (selection.kind === Kind.FRAGMENT_SPREAD)
        return [selection, ...this.#moduleFields(selection, owner)];
      if (selection.kind !== Kind.FIELD) return selection;
      generated.push(...this.#clientEdgeQueries(selection, owner));
      return [this.#field(selection, owner), ...this.#computed.spreadsFor(selection, owner)];
    });
    const refetch = node.kind === Kind.FRAGMENT_DEFINITION ? this.#refetchQueries(node, refetched) : [];
    return [node, ...refetch, ...generated];
  }

  #field(written: FieldNode, owner: string): FieldNode {
    const definition = written.selectionSet && fieldOf(this.#schema, owner, nameOf(written));
    if (!definition) return written;
    const type = typeNameOf(definition);
    const node = withSelections(written, [
      ...this.#connectionFields(written, type),
      ...this.#ids(written, type),
    ]);
    const hasModules = written.selectionSet?.selections.some(({ directives }) =>
      findNamed(directives, 'module'),
    );
    const isMatch = hasModules || findNamed(written.directives, 'match');
    if (!isMatch || !findNamed(definition.arguments, 'supported') || findNamed(node.arguments, 'supported'))
      return node;
    const add = new Additions(written, 'Relay adds `supported` to a field that has modules.');
    const supported = add.argument('supported', { kind: Kind.LIST, values: [] });
    return { ...node, arguments: [...(node.arguments ?? []), supported] };
  }

  /** Each object has its id selected: directly, through `Node`, or on each possible type that has one. */
  #ids(cause: SelectionNode | FragmentDefinitionNode, type: string): SelectionNode[] {
    const add = new Additions(cause, `Relay adds \`${this.#id}\` to each object that has it.`);
    const id = [add.field(this.#id)];
    if (this.#hasId(type)) return id;
    const owners = cached(this.#identified, type, () => {
      const objects = objectTypesOf(this.#schema, type).filter((object) => object !== type);
      const throughNode = objects.map((object) => (canBe(this.#schema, 'Node', object) ? 'Node' : object));
      return [...new Set(throughNode)].filter((owner) => this.#hasId(owner));
    });
    return owners.map((owner) => add.on(owner, id));
  }

  #hasId(type: string): boolean {
    const field = fieldOf(this.#schema, type, this.#id);
    return field !== undefined && typeNameOf(field) === 'ID';
  }

  #connectionFields(field: FieldNode, type: string): SelectionNode[] {
    const directive =
      findNamed(field.directives, 'connection') ?? findNamed(field.directives, 'stream_connection');
    if (!directive) return [];
    const add = new Additions(directive, 'Relay adds this to a connection, to page through it.');
    const { connectionInterface: names } = this.#settings;
    const named = (usual: string): string => String((isRecord(names) && names[usual]) || usual);
    const typeOf = (owner: string, name: string): string => {
      const definition = fieldOf(this.#schema, owner, named(name));
      return definition ? typeNameOf(definition) : '';
    };
    const item = [add.field('__typename'), ...this.#ids(field, typeOf(typeOf(type, 'edges'), 'node'))];
    const edge = [
      add.field(named('cursor')),
      add.field(named('node'), item),
      ...this.#ids(field, typeOf(type, 'edges')),
    ];
    const paging = [
      ...(findNamed(field.arguments, 'first') ? ['endCursor', 'hasNextPage'] : []),
      ...(findNamed(field.arguments, 'last') ? ['hasPreviousPage', 'startCursor'] : []),
    ];
    const page = [
      ...paging.map((name) => add.field(named(name))),
      ...this.#ids(field, typeOf(type, 'pageInfo')),
    ];
    return [
      add.field(named('edges'), edge),
      ...(page.length > 0 ? [add.field(named('pageInfo'), page)] : []),
    ];
  }

  /** A server that has a field `js` tells through it which code renders a `@module`. */
  #moduleFields(spread: FragmentSpreadNode, owner: string): SelectionNode[] {
    const directive = findNamed(spread.directives, 'module');
    if (!directive) return [];
    const add = new Additions(directive, 'Relay selects `js` to load a module.');
    const type = this.#fragmentOf(spread)?.typeCondition.name.value ?? owner;
    const declared = fieldOf(this.#schema, type, 'js')?.arguments?.map(nameOf);
    const given = declared?.filter((name) => name === 'module' || name === 'id');
    if (!given) return [];
    const js = add.field(
      'js',
      undefined,
      given.map((name) => add.argument(name, stringNode(''))),
    );
    return [add.on(type, [{ ...js, alias: nameNode('__module_operation') }])];
  }

  #refetchQueries(fragment: FragmentDefinitionNode, refetched: SelectionNode): OperationDefinitionNode[] {
    const directive = findNamed(fragment.directives, 'refetchable');
    const queryName = findNamed(directive?.arguments, 'queryName')?.value;
    if (!directive || queryName?.kind !== Kind.STRING) return [];
    const name = queryName.value;
    const add = new Additions(directive, `Relay generates the query ${name} to refetch this fragment.`);
    const type = nameOf(fragment.typeCondition);
    if (type === this.#schema.roots.query?.name.value) return [add.query(name, refetched)];
    if (type === 'Viewer')
      return [add.query(name, add.field('viewer', [refetched, ...this.#ids(fragment, type)]))];
    const prefers = findNamed(directive.arguments, 'preferFetchable')?.value;
    const inner = add.on(type, [refetched, ...this.#ids(fragment, type)]);
    return [this.#lookup(add, name, inner, prefers?.kind === Kind.BOOLEAN && prefers.value)];
  }

  /** An object is fetched through `node`, or through `fetch__Type` if its type is `@fetchable`. */
  #lookup(
    add: Additions,
    name: string,
    inner: InlineFragmentNode,
    prefersFetchable = false,
  ): OperationDefinitionNode {
    const type = inner.typeCondition?.name.value ?? '';
    const definition = this.#schema.types.get(type);
    const isNode = objectTypesOf(this.#schema, type).every((object) => canBe(this.#schema, 'Node', object));
    const canFetch = fieldOf(this.#schema, this.#schema.roots.query?.name.value ?? '', `fetch__${type}`);
    const isFetched = canFetch && (prefersFetchable || !isNode);
    const key = definition && stringArgumentOf(directiveOn(definition, 'fetchable'), 'field_name');
    const keys = isFetched
      ? [key, '__token'].filter((each) => each && fieldOf(this.#schema, type, each))
      : [];
    const own = withSelections(
      inner,
      keys.flatMap((each) => (each ? add.field(each) : [])),
    );
    const all = isFetched ? own : add.on('Node', [add.field(this.#id), own]);
    return add.lookup(this.#schema, name, isFetched ? `fetch__${type}` : 'node', all);
  }

  /** Where a resolver points at an object of the server, what is selected on it is fetched by a query of its own. */
  #clientEdgeQueries(field: FieldNode, owner: string): OperationDefinitionNode[] {
    const resolver = field.selectionSet && this.#computed.fieldOf(field, owner);
    if (!resolver || fieldOf(this.#schema, owner, nameOf(field))) return [];
    const type = typeNameOf(resolver.definition);
    if (!this.#schema.types.has(type)) return [];
    const add = new Additions(
      field,
      'Relay fetches the object that this resolver points at by a query of its own.',
    );
    const inner = add.on(type, field.selectionSet?.selections ?? []);
    const query = this.#lookup(add, `ClientEdgeQuery_${nameOf(field)}`, inner);
    return this.nodesOf(query, inner).filter((node) => node.kind === Kind.OPERATION_DEFINITION);
  }
}
