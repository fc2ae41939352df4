import { type ASTNode, Kind, visit } from 'graphql';
import { operationsReaching } from '../../documents/affected.js';
import {
  CLIENT_DIRECTIVE_NAMES,
  isImpliedDirective,
  isRemovedDirective,
} from '../../documents/clients/directives.js';
import type { Definition, Documents, Operation } from '../../documents/model.js';
import { type MemberUse, UseFinder } from '../../documents/selections/uses.js';
import { directiveCoordinate } from '../../schema/coordinates.js';
import { fieldOf, typeNameOf } from '../../schema/lookup.js';
import type { Schema } from '../../schema/model.js';
import { nameOf } from '../../schema/nodes.js';
import type { Change } from '../change.js';
import * as codes from '../codes.js';
import type { ChangeIndex, Hit } from './hit.js';
import { LostLinks } from './links.js';

/** What the searches of all definitions share. */
interface Search {
  before: Schema;
  after: Schema;
  documents: Documents;
  index: ChangeIndex;
  links: LostLinks;
  /** The removed directives that clients send, and that validation accepts without a definition, by name. */
  lostDirectives: ReadonlyMap<string, Change>;
}

/** The places that use something that changed, where validation may not notice. */
export function findUseHits(before: Schema, after: Schema, documents: Documents, index: ChangeIndex): Hit[] {
  const links = new LostLinks(before, after, documents, index.all);
  const lostDirectives = new Map<string, Change>();
  for (const name of CLIENT_DIRECTIVE_NAMES) {
    const [cause] = index.at(directiveCoordinate(name), [codes.directiveRemoved]);
    const wasSent = !isImpliedDirective(name, before) && !isRemovedDirective(name, before);
    if (cause && wasSent) lostDirectives.set(name, cause);
  }
  const search = { before, after, documents, index, links, lostDirectives };
  const reached = documents.fragments.filter((fragment) => !documents.unreached.has(fragment));
  return [...documents.operations, ...reached].flatMap((definition) =>
    new DefinitionSearch(search, definition).run(),
  );
}

class DefinitionSearch {
  readonly #search: Search;
  readonly #definition: Definition;
  readonly #hits: Hit[] = [];

  constructor(search: Search, definition: Definition) {
    this.#search = search;
    this.#definition = definition;
  }

  run(): Hit[] {
    this.#checkRoot();
    this.#checkDirectives();
    const named = new Set<string>();
    const listener = {
      member: (use: MemberUse) => this.#checkMember(use),
      type: (name: string) => void named.add(name),
    };
    new UseFinder(this.#search.before, listener).search(this.#definition);
    for (const type of named) this.#checkAccess(type, this.#definition.node);
    return this.#hits;
  }

  /** A root that was only renamed is compared field by field. Another type in its place is not. */
  #checkRoot(): void {
    const { node } = this.#definition;
    if (node.kind !== Kind.OPERATION_DEFINITION) return;
    if (!this.#search.after.types.has(this.#search.before.roots[node.operation]?.name.value ?? '')) return;
    for (const cause of this.#search.index.atRoot(node.operation)) {
      if (cause.kind !== codes.rootChanged) continue;
      this.#add(
        codes.hitResponse,
        `The response of this ${node.operation} now has another type.`,
        node,
        cause,
      );
    }
  }

  /** Validation accepts directives such as `@defer` without a definition, but a server that removed one rejects it. */
  #checkDirectives(): void {
    if (this.#search.lostDirectives.size === 0) return;
    visit(this.#definition.node, {
      Directive: (node) => {
        const cause = this.#search.lostDirectives.get(nameOf(node));
        if (cause) this.#add(codes.hitValidation, `Unknown directive "@${nameOf(node)}".`, node, cause);
      },
    });
  }

  #checkMember(use: MemberUse): void {
    const { owner, coordinate, member, node } = use;
    this.#checkAccess(coordinate, node);
    if (member.kind === Kind.INPUT_VALUE_DEFINITION) this.#checkNull(use);
    if (member.kind !== Kind.FIELD_DEFINITION) return;

    const isGone = this.#search.after.types.has(owner) && !fieldOf(this.#search.after, owner, nameOf(member));
    const causes = [
      ...this.#search.index.at(coordinate, [codes.fieldBecameNullable, codes.fieldTypeChanged]),
      ...(isGone ? [] : this.#search.index.at(typeNameOf(member), [codes.typeKindChanged])),
    ];
    for (const cause of causes) {
      const effect = cause.kind === codes.fieldBecameNullable ? 'may now hold null' : 'now has another type';
      this.#add(codes.hitResponse, `The response for "${nameOf(member)}" ${effect}.`, node, cause);
    }
    if (isGone || node.kind !== Kind.FIELD || !node.selectionSet) return;
    for (const { object, abstract, cause } of this.#search.links.usedBy(
      node.selectionSet,
      typeNameOf(member),
    )) {
      const message = `In the response for "${nameOf(member)}", fragments on ${abstract} no longer apply to ${object}.`;
      this.#add(codes.hitResponse, message, node, cause);
    }
  }

  /** The router validates against a schema that lacks what is inaccessible. */
  #checkAccess(coordinate: string, node: ASTNode): void {
    for (const cause of this.#search.index.at(coordinate, [codes.becameInaccessible])) {
      this.#add(codes.hitValidation, `The router no longer knows ${coordinate}.`, node, cause);
    }
  }

  /** With a default on either side, a nullable variable validates in a non-null position and fails when null. */
  #checkNull({ coordinate, member, node }: MemberUse): void {
    const value = node.kind === Kind.ARGUMENT || node.kind === Kind.OBJECT_FIELD ? node.value : undefined;
    if (value?.kind !== Kind.VARIABLE || !('type' in member) || member.type.kind === Kind.NON_NULL_TYPE)
      return;
    const [cause] = this.#search.index.at(coordinate, [
      codes.argumentTypeChanged,
      codes.inputFieldTypeChanged,
    ]);
    if (!cause?.detail?.endsWith('!')) return;
    const mayPassNull = ({ node: operation }: Operation): boolean =>
      (operation.variableDefinitions ?? []).some(
        ({ variable, type }) => nameOf(variable) === nameOf(value) && type.kind !== Kind.NON_NULL_TYPE,
      );
    this.#add(
      codes.hitVariable,
      `Variable "$${nameOf(value)}" may no longer be null.`,
      node,
      cause,
      mayPassNull,
    );
  }

  #add(
    code: Hit['code'],
    message: string,
    node: ASTNode,
    cause: Change,
    isAffected: (operation: Operation) => boolean = () => true,
  ): void {
    const definition = this.#definition;
    const operations = operationsReaching(this.#search.documents, definition).filter(isAffected);
    if (operations.length > 0) this.#hits.push({ code, message, node, definition, operations, cause });
  }
}
