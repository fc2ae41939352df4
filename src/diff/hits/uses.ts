import { type ASTNode, Kind, visit } from 'graphql';
import { operationsReaching } from '../../documents/affected.js';
import type { Definition, Operation } from '../../documents/model.js';
import { type MemberUse, UseFinder } from '../../documents/selections/uses.js';
import { directiveCoordinate } from '../../schema/coordinates.js';
import { fieldOf, typeNameOf } from '../../schema/lookup.js';
import { nameOf } from '../../schema/nodes.js';
import type { Change } from '../change.js';
import * as codes from '../codes.js';
import type { Hit, HitSearch } from './hit.js';
import { LostMemberships } from './memberships.js';

/** A hit before its operations are known: all that reach its definition, unless `affects` narrows them. */
type UseHit = Omit<Hit, 'definition' | 'operations'> & { affects?(operation: Operation): boolean };

/** The places that use something that changed, where validation may not notice. */
export function findUseHits(search: HitSearch): Hit[] {
  const { before, documents } = search;
  const memberships = new LostMemberships(search);
  const removedDirectives = removedClientDirectives(search);

  return [...documents.operations, ...documents.fragments].flatMap((definition) => {
    const hits = [...rootHits(search, definition), ...directiveHits(removedDirectives, definition)];
    const namedTypes = new Set<string>();
    const member = (use: MemberUse): void => {
      hits.push(...inaccessibleHits(search, use.coordinate, use.node));
      hits.push(...nullVariableHits(search, use), ...responseHits(search, memberships, use));
    };
    new UseFinder(before, { member, type: (name) => namedTypes.add(name) }).search(definition);
    for (const type of namedTypes) hits.push(...inaccessibleHits(search, type, definition.node));

    const reaching = hits.length > 0 ? operationsReaching(documents, definition) : [];
    return hits.flatMap(({ affects, ...hit }) => {
      const operations = affects ? reaching.filter(affects) : reaching;
      return operations.length > 0 || (reaching.length === 0 && !affects)
        ? [{ ...hit, definition, operations }]
        : [];
    });
  });
}

/** A root that was only renamed is compared field by field. Another type in its place is not. */
function rootHits({ before, after, index }: HitSearch, { node }: Definition): UseHit[] {
  if (node.kind !== Kind.OPERATION_DEFINITION) return [];
  if (!after.types.has(before.roots[node.operation]?.name.value ?? '')) return [];
  const message = `The response of this ${node.operation} now has another type.`;
  const causes = index.atRoot(node.operation).filter(({ kind }) => kind === codes.rootChanged);
  return causes.map((cause) => ({ code: codes.hitResponse, message, node, cause }));
}

/** Validation accepts directives such as `@defer` without a definition, but a server that removed one rejects it. */
function removedClientDirectives({ before, after, index, documents: { clients } }: HitSearch): Change[] {
  return [...before.directives.keys()]
    .filter(
      (name) =>
        clients.implies(name, after) && !clients.implies(name, before) && !clients.removes(name, before),
    )
    .flatMap((name) => index.at(directiveCoordinate(name), [codes.directiveRemoved]));
}

function directiveHits(removals: readonly Change[], definition: Definition): UseHit[] {
  if (removals.length === 0) return [];
  const hits: UseHit[] = [];
  visit(definition.node, {
    Directive(node) {
      const cause = removals.find(({ subject }) => subject.directive === nameOf(node));
      const message = `Unknown directive "@${nameOf(node)}".`;
      if (cause) hits.push({ code: codes.hitValidation, message, node, cause });
    },
  });
  return hits;
}

function responseHits({ after, index }: HitSearch, memberships: LostMemberships, use: MemberUse): UseHit[] {
  const { owner, coordinate, member, node } = use;
  if (member.kind !== Kind.FIELD_DEFINITION) return [];
  const isGone = after.types.has(owner) && !fieldOf(after, owner, nameOf(member));
  const causes = [
    ...index.at(coordinate, [codes.fieldBecameNullable, codes.fieldTypeChanged]),
    ...(isGone ? [] : index.at(typeNameOf(member), [codes.typeKindChanged])),
  ];
  const hits = causes.map((cause): UseHit => {
    const effect = cause.kind === codes.fieldBecameNullable ? 'may now hold null' : 'now has another type';
    const message = `The response for "${nameOf(member)}" ${effect}.`;
    return { code: codes.hitResponse, message, node, cause };
  });
  if (isGone || node.kind !== Kind.FIELD || !node.selectionSet) return hits;
  for (const { object, abstract, cause } of memberships.usedBy(node.selectionSet, typeNameOf(member))) {
    const message = `In the response for "${nameOf(member)}", fragments on ${abstract} no longer apply to ${object}.`;
    hits.push({ code: codes.hitResponse, message, node, cause });
  }
  return hits;
}

/** The router validates against a schema that lacks what is inaccessible. */
function inaccessibleHits({ index }: HitSearch, coordinate: string, node: ASTNode): UseHit[] {
  const [cause] = index.at(coordinate, [codes.becameInaccessible]);
  if (!cause) return [];
  return [{ code: codes.hitValidation, message: `The router no longer knows ${coordinate}.`, node, cause }];
}

/** With a default on either side, a nullable variable validates in a non-null position and fails when null. */
function nullVariableHits({ index }: HitSearch, { coordinate, member, node }: MemberUse): UseHit[] {
  if (member.kind !== Kind.INPUT_VALUE_DEFINITION || member.type.kind === Kind.NON_NULL_TYPE) return [];
  const value = node.kind === Kind.ARGUMENT || node.kind === Kind.OBJECT_FIELD ? node.value : undefined;
  if (value?.kind !== Kind.VARIABLE) return [];
  const [cause] = index.at(coordinate, [codes.argumentTypeChanged, codes.inputFieldTypeChanged]);
  if (!cause?.detail?.endsWith('!')) return [];
  const affects = ({ node: operation }: Operation): boolean =>
    (operation.variableDefinitions ?? []).some(
      ({ variable, type }) => nameOf(variable) === nameOf(value) && type.kind !== Kind.NON_NULL_TYPE,
    );
  const message = `Variable "$${nameOf(value)}" may no longer be null.`;
  return [{ code: codes.hitVariable, message, node, cause, affects }];
}
