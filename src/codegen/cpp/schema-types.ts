import { cycleTest, postOrder } from '../../core/graph.js';
import { block, type Code, indented, spaced } from '../code.js';
import {
  type EnumType,
  type Input,
  type InputType,
  inputsHeldBy,
  isInputType,
  namedIn,
  type ScalarType,
  type SchemaType,
} from '../model/types.js';
import { withAbsolutePaths } from '../scalars.js';
import type { Context } from './context.js';
import { inputMembersOf, parameterType, writeStatements } from './inputs.js';
import { MemberWriter } from './members.js';
import { annotated, deprecatedAttribute, docComment, struct } from './syntax.js';

/** A struct, and the functions that must wait until every struct is complete. */
export interface Declared {
  readonly type: Code;
  readonly functions: Code;
}

/** The scalars, enums and inputs, in an order that compiles. */
export function schemaTypeDeclarations(types: readonly SchemaType[], context: Context): Code[] {
  const scalars = types.filter((type) => type.kind === 'scalar').filter((type) => context.declares(type));
  const inputs = types.filter(isInputType);
  const heldBy = (type: InputType): InputType[] => (type.oneOf ? [] : inputsHeldBy(type));
  // Every member on a cycle is boxed. Breaking each cycle just once leaves structs of exponential size.
  const isOnCycle = cycleTest(inputs, heldBy);
  const ordered = inOrder(inputs, (type) => heldBy(type).filter((held) => !isOnCycle(type, held)));
  const complete = new Set<InputType>();
  const declared = ordered.map((type) => {
    const isBoxed = (field: Input): boolean =>
      'named' in field.type && field.type.named.kind === 'input' && isOnCycle(type, field.type.named);
    const declaration = type.oneOf
      ? oneOfDeclaration(type, context)
      : structDeclaration(type, isBoxed, complete, context);
    complete.add(type);
    return declaration;
  });
  return [
    ...scalars.map((type) => scalarDeclaration(type, context)),
    ...types.filter((type) => type.kind === 'enum').map((type) => enumDeclaration(type, context)),
    inputs.map(({ name }) => `struct ${context.typeNames.of(name)};`),
    ...declared.map(({ type }) => type),
    ...declared.map(({ functions }) => functions),
  ];
}

/** Puts each input after those that it embeds, and after those that its defaults may need, unless they form a cycle. */
function inOrder(inputs: readonly InputType[], embeddedIn: (type: InputType) => InputType[]): InputType[] {
  const usedBy = ({ fields }: InputType): InputType[] =>
    fields.map(({ type }) => namedIn(type)).filter(isInputType);
  const leadsBack = cycleTest(inputs, usedBy);
  return postOrder(inputs, (type) => [
    ...embeddedIn(type),
    ...usedBy(type).filter((used) => !leadsBack(type, used)),
  ]);
}

function scalarDeclaration(type: ScalarType, { typeNames, scalars, scope }: Context): Code {
  const target = withAbsolutePaths(scalars.get(type.name) ?? 'Json', scope);
  return [docComment(type), `using ${typeNames.of(type.name)} = ${target};`];
}

function enumDeclaration(type: EnumType, context: Context): Code {
  const name = context.inside().schemaType(type);
  const names = context.enumerators(type);
  const enumerators = [
    type.values.map((value) => [
      docComment(value),
      `${`${names.of(value)} ${deprecatedAttribute(value)}`.trim()},`,
    ]),
    '/// A value that the server has added since this code was generated. It is sent as null.',
    'Unknown = -1',
  ];
  const cases = type.values.map(
    (value) => `case ${name}::${names.of(value)}: json = "${value.name}"; break;`,
  );
  const tests = type.values.map(
    (value) => `if (text == "${value.name}") value = ${name}::${names.of(value)};`,
  );
  return spaced([
    [docComment(type), block(`enum class ${context.typeNames.of(type.name)}`, enumerators, ';')],
    block(
      `inline void to_json(Json & json, ${name} value)`,
      block('switch (value)', [cases, 'default: json = nullptr;']),
    ),
    block(`inline void from_json(Json const & json, ${name} & value)`, [
      `value = ${name}::Unknown;`,
      'if (!json.is_string()) return;',
      tests.length > 0 && 'auto const & text = json.get_ref<std::string const &>();',
      tests,
    ]),
  ]);
}

function structDeclaration(
  type: InputType,
  isBoxed: (field: Input) => boolean,
  complete: ReadonlySet<InputType>,
  context: Context,
): Declared {
  const members = inputMembersOf(type, context);
  const printer = context.inside(members.scope);
  const writer = new MemberWriter(printer, (each) => complete.has(each));
  const fields = type.fields.map((field) => writer.member(field, members.names.of(field), isBoxed(field)));
  const friend = `friend void to_json(${printer.name('Json')} &, ${printer.schemaType(type)} const &);`;
  const value = type.fields.length > 0 ? ' value' : '';
  const name = context.typeNames.of(type.name);
  const constructors = writer.constructors(name, type.fields, members, isBoxed);
  return {
    type: [docComment(type), struct(name, [fields, constructors, friend])],
    functions: block(
      `inline void to_json(Json & json, ${context.inside().schemaType(type)} const &${value})`,
      writeStatements(type.fields, members, context),
    ),
  };
}

/** A function for each field, so that a value with two of them cannot be written. */
function oneOfDeclaration(type: InputType, context: Context): Declared {
  const name = context.typeNames.of(type.name);
  const members = inputMembersOf(type, context);
  const stored = members.scope.claim('chosen');
  const printer = context.inside({ has: (each) => each !== name && members.scope.has(each) });
  const self = printer.schemaType(type);
  const signatureOf = (field: Input): string =>
    `${members.names.of(field)}(${parameterType({ ...field, type: { ...field.type, nullable: false } }, printer)} value)`;

  const factories = type.fields.map((field) => annotated(field, `static ${self} ${signatureOf(field)};`));
  const friend = `friend void to_json(${printer.name('Json')} &, ${self} const &);`;
  const body = [
    indented(spaced([factories, friend])),
    '',
    'private:',
    indented(`${printer.name('Json')} ${stored};`),
  ];
  const definitions = type.fields.map((field) =>
    block(`inline ${name} ${name}::${signatureOf(field)}`, [
      `${self} one;`,
      `one.${stored}["${field.name}"] = gqlt::write(value);`,
      'return one;',
    ]),
  );
  return {
    type: [
      docComment(type, 'Holds exactly one field: make it with one of its functions.'),
      `struct ${name} {`,
      body,
      '};',
    ],
    functions: spaced([
      block(`inline void to_json(Json & json, ${self} const & value)`, `json = value.${stored};`),
      ...definitions,
    ]),
  };
}
