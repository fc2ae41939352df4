import { block, type Code, spaced } from '../code.js';
import type { Input, Model, Operation, Shape } from '../model/types.js';
import { nameIn, Scope } from '../names.js';
import type { CppOptions } from '../options.js';
import { type Emitted, findNameClashes } from '../target.js';
import { Context, isReservedType, type TypePrinter } from './context.js';
import { renderHeader } from './header.js';
import { nameMembers, writeStatements } from './inputs.js';
import { MemberWriter } from './members.js';
import { constantValue, REQUEST_MEMBERS, replyFunctions, requestConstants } from './request.js';
import { identifierFor } from './reserved.js';
import { ResponseWriter } from './responses.js';
import { schemaTypeDeclarations } from './schema-types.js';
import { docComment, namespace, struct } from './syntax.js';

/** A header with a struct for each operation and fragment. */
export function emitCpp(model: Model, options: CppOptions): Emitted {
  const context = new Context(model.allTypeNames, options);
  const paths = new Map<Shape, string>();

  const fragmentScope = new Scope(isReservedType);
  const fragmentNames = fragmentScope.claimAll(model.fragments, nameIn, identifierFor);
  const fragments = model.fragments.map((fragment) => {
    const name = fragmentNames.of(fragment);
    const writer = new ResponseWriter(context, fragment, name, paths, fragmentScope);
    return [docComment(fragment), writer.declaration(fragment.root, name, writer.nestedTypes())];
  });

  // A struct cannot have the name of one of its own members.
  const structFor = (name: string): string =>
    REQUEST_MEMBERS.includes(name) ? `${name}_` : identifierFor(name);
  const operationNames = context.scope.claimAll(model.operations, nameIn, structFor);
  const operations = model.operations.map((operation) => {
    const name = operationNames.of(operation);
    const writer = new ResponseWriter(context, operation, name, paths);
    const printer = context.inside(writer.scope);
    const members = [
      requestConstants(operation, operation.text ?? '', printer),
      variablesStruct(operation.variables, name, writer.scope, context),
      writer.nestedTypes(),
      requestFunctions(operation, printer),
      replyFunctions(printer),
    ];
    return [docComment(operation), struct(name, members)];
  });

  const body = [
    ...schemaTypeDeclarations(model.types, context),
    fragments.length > 0 && namespace('fragments', fragments),
    ...operations,
  ];
  return {
    text: renderHeader(context, body),
    warnings: findNameClashes(model.fragments, fragmentNames, identifierFor),
  };
}

function variablesStruct(variables: readonly Input[], holder: string, outer: Scope, context: Context): Code {
  const members = nameMembers(variables);
  const printer = context.inside(outer, members.scope);
  const self = members.scope.has('Variables') ? `::${context.namespace}::${holder}::Variables` : 'Variables';
  const head = `friend void to_json(${printer.name('Json')} & json, ${self} const &${variables.length > 0 ? ' value' : ''})`;
  const writer = new MemberWriter(printer, () => true);
  const fields = variables.map((variable) => writer.member(variable, members.names.of(variable)));
  return struct('Variables', [
    fields,
    writer.constructors('Variables', variables, members),
    block(head, writeStatements(variables, members, context)),
  ]);
}

function requestFunctions({ variables }: Operation, printer: TypePrinter): Code {
  const json = printer.name('Json');
  const [query, name] = [constantValue('query', printer), constantValue('operationName', printer)];
  return spaced([
    block(`static ${json} request(Variables const & variables)`, [
      `${json} json = {{"query", ${query}}, {"operationName", ${name}}};`,
      'to_json(json["variables"], variables);',
      'return json;',
    ]),
    variables.length === 0 && block(`static ${json} request()`, 'return request(Variables());'),
  ]);
}
