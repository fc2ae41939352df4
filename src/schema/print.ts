import {
  type DirectiveDefinitionNode,
  type InputValueDefinitionNode,
  Kind,
  type StringValueNode,
  type TypeDefinitionNode,
} from 'graphql';
import { isPrintableAsBlockString, printBlockString } from '../core/graphql-js/text.js';
import { stripControlCodes } from '../core/text.js';
import { DEFAULT_ROOT_NAMES, type Member, OPERATION_KINDS, type Schema } from './model.js';
import {
  type Annotated,
  argumentsOf,
  interfacesOf,
  keywordOf,
  membersOf,
  nameOf,
  printType,
  unionMembersOf,
} from './nodes.js';
import { printDirective, printString, printValue } from './values.js';

const INDENT = '  ';

/**
 * The schema as SDL that loses nothing, laid out as graphql-js lays it out so that saved files diff well.
 * `statesRoots` writes a `schema` block even for the usual roots, as routers expect of a supergraph.
 */
export function printSdl(schema: Schema, { statesRoots = false } = {}): string {
  const types = [...schema.types.values()].filter((type) => !schema.impliedTypes.has(nameOf(type)));
  const blocks = [
    printSchemaBlock(schema, statesRoots),
    ...[...schema.directives.values()].map(printDirectiveDefinition),
    ...types.map((type) => printTypeDefinition(type, schema.foreignTypes.has(nameOf(type)))),
  ];
  return `${blocks.filter((block) => block !== '').join('\n\n')}\n`;
}

/** Whether a reader would find the same roots without being told. */
function hasDefaultRoots(schema: Schema): boolean {
  return OPERATION_KINDS.every((operation) => {
    const usual = DEFAULT_ROOT_NAMES[operation];
    return schema.roots[operation]?.name.value === (schema.types.has(usual) ? usual : undefined);
  });
}

function printSchemaBlock(schema: Schema, statesRoots: boolean): string {
  const directives = printDirectives({ directives: schema.appliedDirectives });
  const roots = OPERATION_KINDS.flatMap((operation) => {
    const root = schema.roots[operation];
    return root ? [`${INDENT}${operation}: ${nameOf(root)}`] : [];
  });
  if (roots.length === 0 || (!statesRoots && !schema.description && hasDefaultRoots(schema))) {
    return directives === '' ? '' : `extend schema${directives}`;
  }
  return `${printDescription(schema.description, '')}schema${directives}${printBody(roots)}`;
}

function printDirectiveDefinition(directive: DirectiveDefinitionNode): string {
  const head = `directive @${nameOf(directive)}${printArguments(directive.arguments ?? [], '')}`;
  const locations = directive.locations.map((location) => location.value).join(' | ');
  return `${printDescription(directive.description, '')}${head}${printDirectives(directive)}${directive.repeatable ? ' repeatable' : ''} on ${locations}`;
}

function printTypeDefinition(type: TypeDefinitionNode, isForeign: boolean): string {
  const interfaces = interfacesOf(type).map(nameOf);
  const unionMembers = unionMembersOf(type).map(nameOf);
  return [
    isForeign ? 'extend ' : printDescription(type.description, ''),
    `${keywordOf(type)} ${nameOf(type)}`,
    interfaces.length > 0 ? ` implements ${interfaces.join(' & ')}` : '',
    printDirectives(type),
    unionMembers.length > 0 ? ` = ${unionMembers.join(' | ')}` : '',
    printBody(printMembers(membersOf(type), INDENT)),
  ].join('');
}

function printBody(lines: readonly string[]): string {
  return lines.length === 0 ? '' : ` {\n${lines.join('\n')}\n}`;
}

/** A line for each member, with an empty one before each description but the first. */
function printMembers(members: readonly Member[], indent: string): string[] {
  return members.map((member, index) => {
    const gap = index > 0 && member.description ? '\n' : '';
    return `${gap}${printDescription(member.description, indent)}${indent}${printMember(member, indent)}`;
  });
}

function printMember(member: Member, indent: string): string {
  let text = nameOf(member) + printArguments(argumentsOf(member), indent);
  if (member.kind !== Kind.ENUM_VALUE_DEFINITION) text += `: ${printType(member.type)}`;
  if (member.kind === Kind.INPUT_VALUE_DEFINITION && member.defaultValue)
    text += ` = ${printValue(member.defaultValue)}`;
  return text + printDirectives(member);
}

function printArguments(inputs: readonly InputValueDefinitionNode[], indent: string): string {
  if (inputs.length === 0) return '';
  if (inputs.every((input) => !input.description))
    return `(${inputs.map((input) => printMember(input, '')).join(', ')})`;
  return `(\n${printMembers(inputs, indent + INDENT).join('\n')}\n${indent})`;
}

function printDirectives({ directives = [] }: Annotated): string {
  return directives.map((directive) => ` ${printDirective(directive)}`).join('');
}

function printDescription(description: StringValueNode | undefined, indent: string): string {
  if (!description) return '';
  const { value } = description;
  // A block string has no escapes, so it would hand control codes to the terminal as they are.
  const fitsBlock =
    isPrintableAsBlockString(value) && stripControlCodes(value) === value && value.isWellFormed();
  const lines = (fitsBlock ? printBlockString(value) : printString(value)).split('\n');
  return `${lines.map((line) => (line === '' ? line : indent + line)).join('\n')}\n`;
}
