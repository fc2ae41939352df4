import {
  type DefinitionNode,
  type FieldDefinitionNode,
  isExecutableDefinitionNode,
  type NamedTypeNode,
  type Token,
  TokenKind,
  type TypeSystemDefinitionNode,
  type TypeSystemExtensionNode,
} from 'graphql';
import { GqltError } from '../core/errors.js';
import type { Finding, Place } from '../core/finding.js';
import { BoundedParser, isBlank, parseSource, type SyntaxProblem } from '../core/parser.js';
import type { FileSource } from '../core/source.js';
import type { BlindSpot } from './model.js';

export type SchemaDefinition = TypeSystemDefinitionNode | TypeSystemExtensionNode;

/** What one file, template or reply says about a schema. */
export interface SchemaPart {
  definitions: readonly SchemaDefinition[];
  /** What had to be repaired to read it. */
  repairs: readonly Finding[];
  readFrom: 'sdl' | 'introspection';
  blindSpots?: ReadonlySet<BlindSpot>;
  /** The file as a whole, for definitions that have no line. */
  place: Place;
}

/** Also reads two forms that SDL had before 2018 and that servers still print. */
class TolerantSdlParser extends BoundedParser {
  readonly repairs: Finding[] = [];
  readonly #source: FileSource;

  constructor(source: FileSource) {
    super(source);
    this.#source = source;
  }

  override parseImplementsInterfaces(): NamedTypeNode[] {
    const interfaces = super.parseImplementsInterfaces();
    // For a type without interfaces, graphql 16 returns an empty list and 17 returns nothing.
    if (!interfaces?.length || !this.#atAnotherInterface()) return interfaces;
    this.#repair(
      'legacy-implements',
      'Interfaces are separated by commas or spaces.',
      'Separate them with `&`.',
    );
    do interfaces.push(...this.delimitedMany(TokenKind.AMP, this.parseNamedType));
    while (this.#atAnotherInterface());
    return interfaces;
  }

  override parseFieldsDefinition(): FieldDefinitionNode[] {
    return this.#skipEmptyBraces() ? [] : super.parseFieldsDefinition();
  }

  override parseInputFieldsDefinition(): ReturnType<BoundedParser['parseInputFieldsDefinition']> {
    return this.#skipEmptyBraces() ? [] : super.parseInputFieldsDefinition();
  }

  override parseEnumValuesDefinition(): ReturnType<BoundedParser['parseEnumValuesDefinition']> {
    return this.#skipEmptyBraces() ? [] : super.parseEnumValuesDefinition();
  }

  /** The lexer drops commas. Without one, a name on a later line is rather a misspelled keyword. */
  #atAnotherInterface(): boolean {
    const { token, lastToken } = this._lexer;
    if (token.kind !== TokenKind.NAME || startsDefinition(token)) return false;
    const gap = this.#source.body.slice(lastToken.end, token.start);
    return gap.includes(',') || !/[\r\n]/.test(gap);
  }

  #skipEmptyBraces(): boolean {
    if (!this.peek(TokenKind.BRACE_L) || this._lexer.lookahead().kind !== TokenKind.BRACE_R) return false;
    this.#repair('empty-braces', 'A type has braces with nothing between them.', 'Leave the braces out.');
    this.expectToken(TokenKind.BRACE_L);
    this.expectToken(TokenKind.BRACE_R);
    return true;
  }

  #repair(code: string, message: string, help: string): void {
    const place = this.#source.placeAt(this._lexer.token.start);
    this.repairs.push({ code, severity: 'warning', message, help, ...place });
  }
}

function startsDefinition(token: Token): boolean {
  return /^(?:type|interface|union|enum|input|scalar|directive|schema|extend|query|mutation|subscription|fragment)$/.test(
    token.value,
  );
}

function isSchemaDefinition(definition: DefinitionNode): definition is SchemaDefinition {
  return !isExecutableDefinitionNode(definition);
}

/** Reads SDL. Operations and fragments in it are passed over, and blank text defines nothing. */
export function parseSdl(source: FileSource): SchemaPart {
  const { place } = source.file;
  if (isBlank(source.body)) return { definitions: [], repairs: [], readFrom: 'sdl', place };

  const parser = new TolerantSdlParser(source);
  const parsed = parseSource(source, parser);
  if ('problem' in parsed) throw explainSyntaxProblem(source, parsed.problem);
  const definitions = parsed.document.definitions.filter(isSchemaDefinition);
  return { definitions, repairs: parser.repairs, readFrom: 'sdl', place };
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
