import { type DocumentNode, GraphQLError } from 'graphql';
import { type Place, withoutExcerpt } from './finding.js';
import { BoundedParser } from './graphql-js/parser.js';
import { isForeignFile } from './private-text.js';
import type { FileSource } from './source.js';

export { BoundedParser };

export interface SyntaxProblem {
  message: string;
  place: Place;
  /** The offset in the GraphQL text. */
  offset: number;
}

export type Parsed = { document: DocumentNode } | { problem: SyntaxProblem };

/** Parses a document. A syntax error is returned; nesting past the limit is thrown as a `GqltError`. */
export function parseSource(source: FileSource, parser = new BoundedParser(source)): Parsed {
  try {
    return { document: parser.parseDocument() };
  } catch (error) {
    if (!(error instanceof GraphQLError)) throw error;
    const offset = error.positions?.[0] ?? 0;
    if (source.body === source.file.text && isForeignFile(source.file)) {
      const place = withoutExcerpt(source.placeAt(offset));
      return { problem: { message: 'Syntax error: This text is not GraphQL.', place, offset } };
    }
    const message = error.message.replace(/^Syntax Error/, 'Syntax error');
    return { problem: { message, place: source.placeAt(offset), offset } };
  }
}

/** Whether text holds nothing but white space, commas and comments. */
export function isBlank(text: string): boolean {
  const ignored = /[\s,]+|#[^\n\r]*/y;
  let end = 0;
  while (ignored.test(text)) end = ignored.lastIndex;
  return end === text.length;
}
