import { quote } from '../../core/json/text.js';
import { block, type Code, commentLines, indented, linesOf } from '../code.js';
import type { Documented, EnumType, EnumValue } from '../model/types.js';
import { nameIn, wordSet } from '../names.js';

/** What cannot name a type, and the names that the generated file needs for itself. */
export const RESERVED = wordSet(`
  any as asserts await bigint boolean break case catch class const continue debugger default delete do else enum
  export extends false finally for function globalThis if implements import in infer instanceof interface
  intrinsic keyof let never new null number object package private protected public readonly return static
  string super switch symbol this throw true try type typeof undefined unique unknown var void while with yield
  Array ReadonlyArray DocumentNode JsonValue TypedDocument`);

/** An `@` could otherwise start a tag or one of the compiler's own directives. */
const escapeComment = (line: string): string => line.replaceAll('*/', '*\\/').replace(/(?<!\w)@/g, '\\@');

export function docComment({ description, deprecation }: Documented, note?: string): Code {
  const reason = deprecation === undefined ? undefined : escapeComment(commentLines(deprecation).join(' '));
  const lines = commentLines(description, note).map(escapeComment);
  if (reason !== undefined) lines.push(`@deprecated ${reason}`.trimEnd());
  if (lines.length <= 1) return lines.map((line) => `/** ${line} */`);
  return ['/**', lines.map((line) => ` * ${line}`.trimEnd()), ' */'];
}

const INHERITED = wordSet(
  'constructor hasOwnProperty isPrototypeOf propertyIsEnumerable toLocaleString toString valueOf',
);

/** An object that lacks a key such as `constructor` still inherits one, and the compiler knows it. */
export function property(name: string, type: string, isOptional: boolean): string {
  if (!isOptional) return `${name}: ${type};`;
  return INHERITED.has(name) ? `${name}?: ${type} | {}['${name}'];` : `${name}?: ${type};`;
}

export function templateLiteral(text: string): string {
  return `\`${text.replace(/[\\`]|\$\{/g, '\\$&')}\``;
}

export const objectType = (name: string, members: Code): Code => block(`export type ${name} =`, members, ';');

/** A member of a union. Its last line stands apart, since the last member's ends in `;`. */
export type UnionMember = readonly [before: Code, lastLine: string];

export const objectMember = (body: Code): UnionMember => [['| {', indented(indented(body))], '  }'];

export function unionType(name: string, members: readonly UnionMember[]): Code {
  const lines = members.map(([before, line], index) => [
    before,
    index < members.length - 1 ? line : `${line};`,
  ]);
  return members.length === 0 ? `export type ${name} = never;` : [`export type ${name} =`, indented(lines)];
}

export type EnumStyle = 'union' | 'const' | 'enum' | 'const enum';

/** `memberName` names a value in an object or an enum. `more` are further members of a union. */
export function enumDeclaration(
  name: string,
  { values }: EnumType,
  style: EnumStyle,
  memberName: (value: EnumValue) => string = nameIn,
  more: readonly string[] = [],
): Code {
  if (style === 'union') {
    const members = values.map((value): UnionMember => [docComment(value), `| '${value.name}'`]);
    return unionType(name, [...members, ...more.map((each): UnionMember => [[], `| ${each}`])]);
  }
  const members = values.map((value) => {
    const key = memberName(value).replace(/^\d.*/, "'$&'");
    return [docComment(value), `${key}${style === 'const' ? ':' : ' ='} '${value.name}',`];
  });
  if (style !== 'const') return block(`export ${style} ${name}`, members);
  return [
    block(`export const ${name} =`, members, ' as const;'),
    `export type ${name} = (typeof ${name})[keyof typeof ${name}];`,
  ];
}

/** A union with a member for each field of a `@oneOf` input, in which the others must be absent. */
export function oneOfType<Field>(
  name: string,
  fields: readonly Field[],
  chosen: (field: Field) => Code,
  absent: (field: Field) => Code,
): Code {
  const choiceOf = (field: Field): Code => [
    chosen(field),
    fields.filter((each) => each !== field).map(absent),
  ];
  return unionType(name, fields.map(choiceOf).map(objectMember));
}

/** `./money#Money` is a type of that module. An import type needs no statement, and its name clashes with nothing. */
export function withImport(type: string): string {
  const [, module, exported] = /^(#?[^\s'"`#{<|]+)#([A-Za-z_$].*)$/.exec(type) ?? [];
  if (module === undefined || exported === undefined) return type;
  return `import(${quote(module)}).${exported.replace(/ as \w+$/, '').replace('#', '.')}`;
}

/** Declared in a file that uses `listOfParts`. */
export const WITH_FRAGMENTS = linesOf(`
/** A definition, then those that it spreads, each once. */
function withFragments(definition: unknown, ...fragments: (readonly unknown[])[]): unknown[] {
  return [definition].concat(...fragments).filter((each, index, all) => all.indexOf(each) === index);
}`);

/**
 * An expression for the definitions of a document, from its own and the lists of the fragments that it spreads.
 * Listing all that each fragment reaches would make a chain of fragments grow with its square.
 */
export function listOfParts(own: string, spread: readonly string[]): string {
  return spread.length === 0 ? `[${own}]` : `/*#__PURE__*/ withFragments(${[own, ...spread].join(', ')})`;
}

/** Lists that are left out of a syntax node when they are empty. */
const OPTIONAL_LISTS: ReadonlySet<string> = new Set(['arguments', 'directives', 'variableDefinitions']);

/** A syntax tree as an expression, so that nothing is parsed when the program runs. */
export function nodeLiteral(value: unknown): string {
  if (typeof value === 'string') return quote(value);
  if (Array.isArray(value)) return `[${value.map(nodeLiteral).join(',')}]`;
  if (typeof value !== 'object' || value === null) return String(value);
  const node = value as Record<string, unknown>;
  // Half of all nodes are names, which need no escapes.
  if (node.kind === 'Name') return `{kind:"Name",value:"${node.value}"}`;
  let entries = '';
  for (const key of Object.keys(node)) {
    const inner = node[key];
    if (inner === undefined || key === 'loc' || key === 'description' || key === 'block') continue;
    if (Array.isArray(inner) && inner.length === 0 && OPTIONAL_LISTS.has(key)) continue;
    entries += `${entries ? ',' : ''}${key}:${nodeLiteral(inner)}`;
  }
  return `{${entries}}`;
}
