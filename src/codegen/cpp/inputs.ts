import type { Code } from '../code.js';
import { type Input, type InputType, namedIn } from '../model/types.js';
import { type Names, nameIn, Scope } from '../names.js';
import { isOmittedWhenEmpty, isTristate, mayBeEmpty } from '../nullable-inputs.js';
import type { Context, TypePrinter } from './context.js';
import { identifierFor, isReserved } from './reserved.js';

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

export function inputType(input: Input, printer: TypePrinter, isBoxed = false): string {
  const bare = printer.ref({ ...input.type, nullable: false }, printer.schemaType);
  if (isTristate(input, printer.context)) return `gqlt::Tristate<${bare}>`;
  if (isBoxed) return `gqlt::Box<${bare}>`;
  return mayBeEmpty(input, printer.context) ? printer.optional(bare) : bare;
}

/** As CaffQL has it: numbers, booleans and enums by value, the rest by reference. */
export function parameterType(input: Input, printer: TypePrinter): string {
  const { context } = printer;
  const named = namedIn(input.type);
  const isSmall =
    named.kind === 'enum' || (!context.declares(named) && /^(?:Int|Float|Boolean)$/.test(named.name));
  return isSmall && 'named' in input.type && !isTristate(input, context)
    ? inputType(input, printer)
    : `${inputType(input, printer)} const &`;
}

/** The statement that puts an input into `json`. */
export function writeStatement(input: Input, expression: string, context: Context): string {
  const assignment = `json["${input.name}"] = gqlt::write(${expression});`;
  if (!isOmittedWhenEmpty(input, context)) return assignment;
  return `if (${isTristate(input, context) ? `!${expression}.is_absent()` : `${expression}.has_value()`}) ${assignment}`;
}

export function writeStatements(inputs: readonly Input[], { names }: Members<Input>, context: Context): Code {
  return [
    'json = nlohmann::json::object();',
    inputs.map((input) => writeStatement(input, `value.${names.of(input)}`, context)),
  ];
}
