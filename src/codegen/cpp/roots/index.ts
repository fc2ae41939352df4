import { type GraphQLCompositeType, isCompositeType, print } from 'graphql';
import { cached } from '../../../core/collections.js';
import { capitalize } from '../../../core/text.js';
import { toGraphQLSchema } from '../../../schema/build.js';
import type { Schema } from '../../../schema/model.js';
import { block, type Code, commaList, indented, spaced } from '../../code.js';
import type { SchemaType } from '../../model/types.js';
import { UsedTypes } from '../../model/used-types.js';
import { Scope } from '../../names.js';
import { mayBeEmpty } from '../../nullable-inputs.js';
import type { CppOptions } from '../../options.js';
import { Context, isReservedType } from '../context.js';
import { optionalSerializer } from '../conversions.js';
import { renderHeader } from '../header.js';
import { nameMembers, parameterType, writeStatement } from '../inputs.js';
import { REQUEST_MEMBERS, replyFunctions, requestConstants } from '../request.js';
import { identifierFor } from '../reserved.js';
import { schemaTypeDeclarations } from '../schema-types.js';
import { deprecatedAttribute, docComment } from '../syntax.js';
import { ObjectWriter } from './objects.js';
import { checkValidity, planRoots, type Root, type RootRequest } from './requests.js';

interface HeaderState {
  readonly context: Context;
  readonly usedTypes: UsedTypes;
  readonly objects: ObjectWriter;
}

/** A header in CaffQL's form: the schema's types, and a request for each root field. */
export function emitRootFields(model: Schema, options: CppOptions): { text: string; types: SchemaType[] } {
  const schema = toGraphQLSchema(model);
  const usedTypes = new UsedTypes(schema, options.deprecated !== 'allow');
  const composites = Object.values(schema.getTypeMap()).filter(isCompositeType);
  const context = new Context([...usedTypes.allTypeNames(), ...composites.map(({ name }) => name)], options);
  const roots = planRoots(usedTypes, options);
  const requests = roots.flatMap((root) => root.requests);
  for (const request of requests) checkValidity(model, request);

  // The namespace of a root type's requests takes the type's name, so its struct needs another.
  const rootStructs = new Map<GraphQLCompositeType, string>();
  for (const { type } of roots)
    cached(rootStructs, type, () => context.scope.claim(`${identifierFor(type.name)}Object`));
  const nameOf = (type: GraphQLCompositeType): string =>
    rootStructs.get(type) ?? context.typeNames.of(type.name);
  const objects = new ObjectWriter(context, usedTypes, requests, nameOf);

  const structs = objects.declarations();
  const scopes = new Map<GraphQLCompositeType, Scope>();
  const namespaces = roots.map((root) => {
    const scope = cached(scopes, root.type, () => new Scope(isReservedType));
    return rootNamespace(root, scope, { context, usedTypes, objects });
  });
  const types = usedTypes.finish();
  const body = [...schemaTypeDeclarations(types, context), ...structs, ...namespaces];
  const text = renderHeader(context, {
    includes: options.includes,
    outside: optionalSerializer(context.absl),
    body,
  });
  return { text, types };
}

function rootNamespace({ type, requests }: Root, scope: Scope, state: HeaderState): Code {
  if (requests.length === 0) return undefined;
  const name = state.context.typeNames.of(type.name);
  const names = scope.claimAll(
    requests,
    ({ field }) => field.name,
    (each) => identifierFor(`${capitalize(each)}Field`),
  );
  const structs = requests.map((request) => {
    const docs = state.usedTypes.docs(request.field);
    const head = `struct ${deprecatedAttribute(docs)}${names.of(request)}`;
    return [docComment(docs), block(head, requestMembers(request, scope, state), ';')];
  });
  return spaced([`namespace ${name} {`, ...structs, `} // namespace ${name}`]);
}

function requestMembers(request: RootRequest, outer: Scope, { context, objects }: HeaderState): Code {
  const printer = context.inside(outer, new Set(REQUEST_MEMBERS));
  return spaced([
    requestConstants(request.kind, request.name, print(request.node), printer),
    `using ResponseData = ${objects.typeOf(request.field, printer)};`,
    requestFunction(request, outer, context),
    replyFunctions(printer, request.field.name),
  ]);
}

function requestFunction({ variables }: RootRequest, outer: Scope, context: Context): Code {
  const { scope, names } = nameMembers(variables, ['json', 'query']);
  const printer = context.inside(outer, new Set(REQUEST_MEMBERS), scope);
  const lastRequired = variables.findLastIndex((variable) => !mayBeEmpty(variable, context));
  const parameters = variables.map(
    (variable, index) =>
      `${parameterType(variable, printer)} ${names.of(variable)}${index > lastRequired ? ' = {}' : ''}`,
  );
  const json = printer.name('Json');
  return [
    commaList(`static ${json} request(`, parameters, ') {'),
    indented([
      `${json} json = ${json}::object();`,
      variables.map((variable) => writeStatement(variable, names.of(variable), context)),
      'return {{"query", query}, {"variables", std::move(json)}};',
    ]),
    '}',
  ];
}
