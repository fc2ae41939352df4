import { groupBy } from '../../core/collections.js';
import { postOrder } from '../../core/graph.js';
import { capitalize } from '../../core/text.js';
import { block, type Code, commaList, spaced } from '../code.js';
import {
  type Definition,
  type Field,
  type FieldType,
  mayBePartial,
  type Shape,
  typesUsedBy,
  variantShapesOf,
} from '../model/types.js';
import { type Names, nameIn, Scope, uncapitalize } from '../names.js';
import { type Context, isReservedType, type TypePrinter } from './context.js';
import { type Members, nameMembers } from './inputs.js';
import { REQUEST_MEMBERS } from './request.js';
import { identifierFor } from './reserved.js';
import { annotated, struct } from './syntax.js';

interface ShapeMembers extends Members<Field> {
  readonly spreads: Names<Definition>;
  /** The member that holds the variant, if anything is selected on one. */
  readonly on: string | undefined;
}

function membersOf(shape: Shape): ShapeMembers {
  const { scope, names } = nameMembers(shape.fields);
  const spreads = scope.claimAll(shape.spreads, nameIn, (name) => identifierFor(uncapitalize(name)));
  return { scope, names, spreads, on: variantShapesOf(shape).length > 0 ? scope.claim('on') : undefined };
}

function resolved(shape: Shape): Shape {
  let target = shape;
  while (target.alias) target = target.alias.root;
  return target;
}

export function readStatement(key: string, member: string, mayBeMissing: boolean): string {
  return `gqlt::read(${mayBeMissing ? `gqlt::find(json, ${key})` : `json.at(${key})`}, value.${member});`;
}

/** A template, so that it is compiled only if the program reads that type. Without statements it names no parameter. */
export function reader(specifier: 'friend' | 'inline', type: string, statements: readonly string[]): Code {
  const [json, value] = statements.length > 0 ? [' json', ' value'] : ['', ''];
  return [
    'template <typename json_type>',
    block(`${specifier} void from_json(json_type const &${json}, ${type} &${value})`, statements),
  ];
}

/** The statements that read an object into the alternative of a variant that its `__typename` calls for. */
export function readByTypename(
  alternatives: readonly { name: string; typeNames: readonly string[] }[],
  target: string,
): string[] {
  const tests = alternatives.map(({ name, typeNames }) => {
    const test = typeNames.map((typeName) => `type == "${typeName}"`).join(' || ');
    return `if (${test}) return gqlt::readAs<${name}>(json, ${target});`;
  });
  return tests.length > 0 ? ['auto const & type = gqlt::typeOf(json);', ...tests] : [];
}

const isOptional = (field: Field): boolean => field.type.nullable || field.conditional;

function readField(field: Field, member: string): string {
  if (mayBePartial(field))
    return `gqlt::readConditional(gqlt::find(json, "${field.name}"), value.${member});`;
  return readStatement(`"${field.name}"`, member, isOptional(field));
}

/** Writes the response types of one operation or fragment, all nested in its struct. */
export class ResponseWriter {
  /** The names inside the struct. */
  readonly scope: Scope;
  readonly #context: Context;
  readonly #root: Shape;
  /** The scopes between the namespace and a nested type. */
  readonly #around: readonly Scope[];
  readonly #names = new Map<Shape, string>();
  /** The path of every shape of the fragments so far, from the namespace. */
  readonly #paths: Map<Shape, string>;

  /** A fragment's struct is its root type, and lies in `fragmentScope`. An operation's holds its root type. */
  constructor(
    context: Context,
    { root, shapes }: Definition,
    name: string,
    paths: Map<Shape, string>,
    fragmentScope?: Scope,
  ) {
    this.#context = context;
    this.#root = root;
    this.#paths = paths;

    const rootMembers = fragmentScope && membersOf(root).scope;
    const isTaken = (each: string): boolean =>
      isReservedType(each) || !!rootMembers?.has(each) || each === name;
    this.scope = new Scope(isTaken, fragmentScope ? [] : REQUEST_MEMBERS);
    this.#around = [fragmentScope, this.scope, rootMembers].filter((scope) => scope !== undefined);
    const path = fragmentScope ? `fragments::${name}` : name;
    if (fragmentScope) paths.set(root, path);
    else this.#names.set(root, 'ResponseData');
    for (const shape of shapes.slice(1).sort((a, b) => a.path.length - b.path.length)) {
      const steps = shape.path.map(({ name, isVariant }) => (isVariant ? 'On' : '') + capitalize(name));
      this.#names.set(shape, this.scope.claim(identifierFor(steps.join(''))));
    }
    for (const [shape, nested] of this.#names) paths.set(shape, `${path}::${nested}`);
  }

  /** The types that are declared inside the struct, each after those that it holds. */
  nestedTypes(): Code {
    const own = (shape: Shape): Shape[] =>
      typesUsedBy(shape).filter((type): type is Shape => type.kind === 'shape' && this.#names.has(type));
    const ordered = postOrder([this.#root], own).filter((shape) => this.#names.has(shape));
    return spaced(ordered.map((shape) => this.declaration(shape, this.#names.get(shape) ?? '')));
  }

  declaration(shape: Shape, name: string, nested?: Code): Code {
    if (shape.alias) return `using ${name} = ${this.#paths.get(shape.alias.root)};`;
    const members = membersOf(shape);
    const printer = this.#context.inside(...this.#around, members.scope);
    const nameOf = (type: FieldType): string =>
      type.kind === 'shape' ? this.#shapeName(type, members.scope) : printer.schemaType(type);

    const fields = shape.fields.map((field) => {
      const type = printer.ref({ ...field.type, nullable: isOptional(field) }, nameOf);
      return annotated(field, `${type} ${members.names.of(field)};`);
    });
    const spreads = shape.spreads.map((spread) => `${nameOf(spread.root)} ${members.spreads.of(spread)};`);
    const variants =
      members.on === undefined ? undefined : this.#variants(shape, members.on, printer, nameOf);

    const statements = [
      ...shape.fields.map((field) => readField(field, members.names.of(field))),
      ...shape.spreads.map((spread) => `gqlt::read(json, value.${members.spreads.of(spread)});`),
      ...(variants?.statements ?? []),
    ];
    const read = reader('friend', nameOf(shape), statements);
    return struct(name, [nested, [fields, spreads, variants?.member], read]);
  }

  #variants(
    { variants }: Shape,
    on: string,
    printer: TypePrinter,
    nameOf: (shape: Shape) => string,
  ): { member: Code; statements: string[] } {
    const selected = [...(variants ?? [])].flatMap(([typeName, shape]) =>
      shape ? [{ typeName, shape }] : [],
    );
    // Two variants can be aliases of one fragment, and a variant must not have a type twice.
    const alternatives = [...groupBy(selected, ({ shape }) => resolved(shape))].map(([target, group]) => ({
      name: nameOf(group[0]?.shape ?? target),
      typeNames: group.map(({ typeName }) => typeName),
    }));
    const monostate = printer.name('monostate');
    return {
      member: [
        '/// What is selected on its type alone. monostate stands for every other type, known today or not.',
        commaList(`${printer.name('variant')}<`, [monostate, ...alternatives.map(nameIn)], `> ${on};`),
      ],
      statements: [...readByTypename(alternatives, `value.${on}`), `value.${on} = ${monostate}();`],
    };
  }

  #shapeName(shape: Shape, members: Scope): string {
    const name = this.#names.get(shape);
    if (name !== undefined && !members.has(name)) return name;
    const path = this.#paths.get(shape);
    return name === undefined ? `${path}` : `::${this.#context.namespace}::${path}`;
  }
}
