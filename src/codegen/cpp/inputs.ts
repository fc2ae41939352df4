import type { Code } from '../code.js';
import { type Input, type InputType, namedIn } from '../model/types.js';
import { type Names, nameIn, Scope } from '../names.js';
import { mayOmit } from '../options.js';
import type { Context, View } from './context.js';
import { identifierFor, isReserved } from './reserved.js';
import { deprecatedAttribute, docComment } from './syntax.js';

/** The names of the members of one struct. */
export interface Members<Item> {
  readonly scope: Scope;
  readonly names: Names<Item>;
}

export function nameMembers<Item extends { readonly name: string }>(
  items: readonly Item[],
  taken: readonly string[] = [],
): Members<Item> {
  const scope = new Scope(isReserved, taken);
  return { scope, names: scope.claimAll(items, nameIn, identifierFor) };
}

/** The members of an input's struct. Those of a `@oneOf` input are functions, which cannot have its name. */
export function inputMembersOf({ name, fields, oneOf }: InputType, { typeNames }: Context): Members<Input> {
  return nameMembers(fields, oneOf ? [typeNames.of(name)] : []);
}

export function mayBeEmpty(input: Input, context: Context): boolean {
  return input.type.nullable || mayOmit(input, context);
}

export function inputType(input: Input, view: View, isBoxed = false): string {
  const bare = view.ref({ ...input.type, nullable: false }, view.schemaType);
  if (input.type.nullable && view.context.nullableInputs === 'tristate') return `gqlt::Tristate<${bare}>`;
  if (isBoxed) return `gqlt::Box<${bare}>`;
  return mayBeEmpty(input, view.context) ? view.optional(bare) : bare;
}

/** As CaffQL has it: numbers, booleans and enums by value, the rest by reference. */
export function parameterType(input: Input, view: View): string {
  const { context } = view;
  const named = namedIn(input.type);
  const isSmall =
    named.kind === 'enum' || (!context.declares(named) && /^(?:Int|Float|Boolean)$/.test(named.name));
  const isTristate = input.type.nullable && context.nullableInputs === 'tristate';
  return isSmall && 'named' in input.type && !isTristate
    ? inputType(input, view)
    : `${inputType(input, view)} const &`;
}

/** The statement that puts an input into `json`. */
export function writeStatement(input: Input, expression: string, context: Context): string {
  const assignment = `json["${input.name}"] = gqlt::write(${expression});`;
  if (context.nullableInputs === 'null' || !mayBeEmpty(input, context)) return assignment;
  const isTristate = input.type.nullable && context.nullableInputs === 'tristate';
  return `if (${isTristate ? `!${expression}.is_absent()` : `${expression}.has_value()`}) ${assignment}`;
}

/** Every member has an initializer, so that giving only the first few in braces raises no warning. */
export function inputMember(
  input: Input,
  name: string,
  view: View,
  initial: string | undefined,
  isBoxed = false,
): Code {
  const { defaultText } = input;
  return [
    docComment(input, defaultText && `Default: ${defaultText}`),
    `${deprecatedAttribute(input)}${inputType(input, view, isBoxed)} ${name}${initial ? ` = ${initial}` : '{}'};`,
  ];
}

export function writeStatements(inputs: readonly Input[], { names }: Members<Input>, context: Context): Code {
  return [
    'json = nlohmann::json::object();',
    inputs.map((input) => writeStatement(input, `value.${names.of(input)}`, context)),
  ];
}
