import { type GraphQLCompositeType, isCompositeType, print } from 'graphql';
import { cached } from '../../../core/collections.js';
import { capitalize } from '../../../core/text.js';
import { toGraphQLSchema } from '../../../schema/build.js';
import type { Schema } from '../../../schema/model.js';
import { type Code, commaList, indented } from '../../code.js';
import type { SchemaType } from '../../model/types.js';
import { UsedTypes } from '../../model/used-types.js';
import { Scope } from '../../names.js';
import { mayBeEmpty } from '../../nullable-inputs.js';
import type { CppOptions } from '../../options.js';
import { Context, isReservedType } from '../context.js';
import { optionalSerializer } from '../conversions.js';
import { renderHeader } from '../header.js';
import { nameMembers, parameterType, writeStatement } from '../inputs.js';
import { constantValue, REQUEST_MEMBERS, replyFunctions, requestConstants } from '../request.js';
import { identifierFor } from '../reserved.js';
import { schemaTypeDeclarations } from '../schema-types.js';
import { deprecatedAttribute, docComment, namespace, struct } from '../syntax.js';
import { ObjectWriter } from './objects.js';
import { checkValidity, planRoots, type Root, type RootRequest } from './requests.js';

/** A header in CaffQL's form: the schema's types, and a request for each root field. */
export function emitRootFields(model: Schema, options: CppOptions): { text: string; types: SchemaType[] } {
  const schema = toGraphQLSchema(model);
  const usedTypes = new UsedTypes(schema, options);
  const composites = Object.values(schema.getTypeMap()).filter(isCompositeType);
  const context = new Context([...usedTypes.allTypeNames(), ...composites.map(({ name }) => name)], options);
  const roots = planRoots(usedTypes, options);
  for (const request of roots.flatMap((root) => root.requests)) checkValidity(model, request);

  const objects = new ObjectWriter(context, usedTypes, roots);
  const structs = objects.declarations();
  const scopes = new Map<GraphQLCompositeType, Scope>();
  const namespaces = roots.map((root) => {
    const scope = cached(scopes, root.type, () => new Scope(isReservedType));
    return root.requests.length > 0 && rootNamespace(root, scope, objects, context);
  });
  const types = usedTypes.finish();
  const body = [...schemaTypeDeclarations(types, context), ...structs, ...namespaces];
  return { text: renderHeader(context, body, optionalSerializer(context.library)), types };
}

function rootNamespace(
  { type, requests }: Root,
  scope: Scope,
  objects: ObjectWriter,
  context: Context,
): Code {
  const structFor = (field: string): string => identifierFor(`${capitalize(field)}Field`);
  const names = scope.claimAll(requests, ({ field }) => field.name, structFor);
  const printer = context.inside(scope, new Set(REQUEST_MEMBERS));
  const structs = requests.map((request) => [
    docComment(request),
    struct(deprecatedAttribute(request) + names.of(request), [
      requestConstants(request, print(request.node), printer),
      `using ResponseData = ${objects.typeOf(request.field, printer)};`,
      requestFunction(request, scope, context),
      replyFunctions(printer, request.field.name),
    ]),
  ]);
  return namespace(context.typeNames.of(type.name), structs);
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
      `return {{"query", ${constantValue('query', printer)}}, {"variables", std::move(json)}};`,
    ]),
    '}',
  ];
}
