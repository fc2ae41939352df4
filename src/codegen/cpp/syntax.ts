import { block, type Code, commentLines, indented, spaced } from '../code.js';
import type { Documented } from '../model/types.js';

function escapeCharacter(character: string): string {
  if (character === '\n') return '\\n';
  if ('"\\?'.includes(character)) return `\\${character}`;
  // Octal, since a hexadecimal escape would swallow the digits after it.
  return [...new TextEncoder().encode(character)]
    .map((byte) => `\\${byte.toString(8).padStart(3, '0')}`)
    .join('');
}

/** ASCII only, so that the bytes do not depend on the compiler's character set. `??` could start a trigraph. */
export function stringLiteral(text: string): string {
  return `"${text.replace(/["\\]|(?<=\?)\?|[^ -~]/gu, escapeCharacter)}"`;
}

/** A declaration whose value is text of many lines. */
export function textConstant(head: string, text: string): Code {
  const lines = text.split('\n');
  const literals = lines.map((line, index) =>
    index < lines.length - 1 ? stringLiteral(`${line}\n`) : `${stringLiteral(line)};`,
  );
  return [`${head} =`, indented(literals)];
}

/** A backslash at the end of a line, or its trigraph, would carry the comment on into the code. */
export function docComment({ description }: Documented, note?: string): Code {
  return commentLines(description, note).map((line) =>
    /(?:\\|\?\?\/)$/.test(line) ? `/// ${line} //` : `/// ${line}`.trimEnd(),
  );
}

/** With a space after it, unless it is empty. */
export function deprecatedAttribute({ deprecation }: Documented): string {
  return deprecation === undefined ? '' : `[[deprecated(${stringLiteral(deprecation)})]] `;
}

/** A declaration with its doc comment, marked if it is deprecated. */
export function annotated(docs: Documented, declaration: string, note?: string): Code {
  return [docComment(docs, note), deprecatedAttribute(docs) + declaration];
}

export const struct = (name: string, parts: readonly Code[]): Code =>
  block(`struct ${name}`, spaced(parts), ';');

export function namespace(name: string, parts: readonly Code[]): Code {
  return spaced([`namespace ${name} {`, ...parts, `} // namespace ${name}`]);
}
