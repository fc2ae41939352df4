import {
  isExecutableDefinitionNode,
  type TypeSystemDefinitionNode,
  type TypeSystemExtensionNode,
} from 'graphql';
import { defineCode } from '../core/codes.js';
import { GqltError } from '../core/errors.js';
import type { Finding, Place } from '../core/finding.js';
import { type OldForm, TolerantSdlParser } from '../core/graphql-js/sdl-parser.js';
import { isBlank, parseSource, type SyntaxProblem } from '../core/parser.js';
import type { FileSource } from '../core/source.js';
import type { IntrospectionFeature } from './model.js';

export type SchemaDefinition = TypeSystemDefinitionNode | TypeSystemExtensionNode;

/** What one file, template or reply says about a schema. */
export interface SchemaPart {
  definitions: readonly SchemaDefinition[];
  /** What had to be repaired to read it. */
  repairs: readonly Finding[];
  readFrom: 'sdl' | 'introspection';
  /** The text also has operations or fragments, which were passed over. */
  holdsOperations?: boolean;
  notIntrospected?: ReadonlySet<IntrospectionFeature>;
  /** The file as a whole, for definitions that have no line. */
  place: Place;
}

export const legacyImplements = defineCode(
  'legacy-implements',
  'warning',
  '`implements A, B` or `implements A B` is read as `implements A & B`.',
);
export const emptyBraces = defineCode('empty-braces', 'warning', '`type A {}` is read as `type A`.');

const OLD_FORMS: Record<OldForm, Finding> = {
  'legacy-implements': legacyImplements({
    message: 'Interfaces are separated by commas or spaces.',
    help: 'Separate them with `&`.',
  }),
  'empty-braces': emptyBraces({
    message: 'A type has braces with nothing between them.',
    help: 'Leave the braces out.',
  }),
};

/** Reads SDL. Operations and fragments in it are passed over, and blank text defines nothing. */
export function parseSdl(source: FileSource): SchemaPart {
  const { place } = source.file;
  if (isBlank(source.body)) return { definitions: [], repairs: [], readFrom: 'sdl', place };

  const parser = new TolerantSdlParser(source);
  const parsed = parseSource(source, parser);
  if ('problem' in parsed) throw explainSyntaxProblem(source, parsed.problem);
  const definitions = parsed.document.definitions.filter((each) => !isExecutableDefinitionNode(each));
  const repairs = parser.oldForms.map(({ form, offset }) => ({
    ...OLD_FORMS[form],
    ...source.placeAt(offset),
  }));
  const holdsOperations = definitions.length < parsed.document.definitions.length;
  return { definitions, repairs, readFrom: 'sdl', holdsOperations, place };
}

function explainSyntaxProblem(source: FileSource, { message, place, offset }: SyntaxProblem): GqltError {
  const { label } = source.file;
  if (offset >= source.body.trimEnd().length) {
    return new GqltError(`${label} ends in the middle of a definition. ${message}`, {
      place,
      help: 'If the file was cut off, fetch or save it again; otherwise close what is still open.',
    });
  }
  const help = helpForSyntax(source.body.slice(offset, offset + 7));
  return new GqltError(`${label} is not valid SDL. ${message}`, { place, help });
}

function helpForSyntax(found: string): string {
  if (/^(?:<{7}|={7}|>{7})/.test(found)) return 'Resolve the merge conflict.';
  if (/^[\u00a0\u2000-\u200d\u2060“”]/.test(found)) {
    return 'Retype it with plain spaces and quotes: text copied from a page or a document has other ones.';
  }
  return 'Correct the syntax at that place.';
}
