import { type Code, commentLines } from '../code.js';
import type { Documented } from '../model/types.js';
import { asIdentifier, snakeCase, upperCamelCase, wordSet } from '../names.js';

export const SUPPORT = 'graphql_support';
export const TYPES = 'graphql_types';
export const FRAGMENTS = 'graphql_fragments';

/** Of every edition. `union` may be a name, but graphql-client's users know it as `union_`. */
const KEYWORDS = wordSet(`
  _ Self abstract as async await become box break const continue crate do dyn else enum extern false final fn for
  gen if impl in let loop macro match mod move mut override priv pub ref return self static struct super trait
  true try type typeof union unsafe unsized use virtual where while yield`);

/** What generated code and the derive macros name without a path. */
const TYPE_NAMES = wordSet(`
  Box Option String Vec bool char str f32 f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize
  core std serde serde_json clippy rustfmt rustdoc graphql_client _serde ${SUPPORT} ${TYPES} ${FRAGMENTS}`);

export const isKeyword = (name: string): boolean => KEYWORDS.has(name);

export const isReservedType = (name: string): boolean => KEYWORDS.has(name) || TYPE_NAMES.has(name);

export const snakeName = (name: string): string => asIdentifier(snakeCase(name));

export const camelName = (name: string): string => asIdentifier(upperCamelCase(name));

/** Line feeds stay as they are. */
export function stringLiteral(text: string): string {
  const escaped = text.toWellFormed().replace(/["\\]|[^\n\P{C}]|[\u2028\u2029]/gu, (found) => {
    return found === '"' || found === '\\' ? `\\${found}` : `\\u{${found.codePointAt(0)?.toString(16)}}`;
  });
  return `"${escaped}"`;
}

/** Whatever Markdown could read as a code block, which `cargo test` would run. */
const MAY_HOLD_CODE = /```|~~~|\t| {4}/;

export function docComment(...paragraphs: readonly (string | undefined)[]): Code {
  const lines = commentLines(...paragraphs);
  const text = lines.join('\n');
  const longestRun = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = '`'.repeat(longestRun + 1);
  const safe = MAY_HOLD_CODE.test(text) ? [`${fence}text`, ...lines, fence] : lines;
  return safe.map((line) => `/// ${line}`.trimEnd());
}

export function annotations({ description, deprecation }: Documented, note?: string): Code {
  return [
    docComment(description, note),
    deprecation !== undefined &&
      `#[deprecated(note = ${stringLiteral(deprecation).replaceAll('\n', '\\n')})]`,
  ];
}

export function serdeAttribute(...settings: readonly (string | false)[]): Code {
  const given = settings.filter((setting) => setting !== false);
  return given.length > 0 && `#[serde(${given.join(', ')})]`;
}

export const renamed = (name: string, wireName: string): string | false =>
  name !== wireName && `rename = "${wireName}"`;

export const deriveAttribute = (derives: readonly string[]): Code =>
  derives.length > 0 && `#[derive(${derives.join(', ')})]`;

export const SERIALIZE_HEAD =
  'fn serialize<S: ::serde::Serializer>(&self, serializer: S) -> ::std::result::Result<S::Ok, S::Error>';
