import {
  type FieldDefinitionNode,
  type NamedTypeNode,
  type NameNode,
  type Source,
  type Token,
  TokenKind,
} from 'graphql';
import { readEnumValues, readFields, readInputFields } from './blocks/index.js';
import { BoundedParser } from './parser.js';

export type OldForm = 'legacy-implements' | 'empty-braces';

/** The directive location that graphql 17 has and 16 lacks. */
export const FRAGMENT_VARIABLE_LOCATION = 'FRAGMENT_VARIABLE_DEFINITION';

/** Also reads what graphql 17 added to SDL, and two forms that it had before 2018 and that servers still print. */
export class TolerantSdlParser extends BoundedParser {
  readonly oldForms: { form: OldForm; offset: number }[] = [];

  constructor(source: Source | string) {
    super(source, { experimentalDirectivesOnDirectiveDefinitions: true });
  }

  override parseDirectiveLocation(): NameNode {
    return this._lexer.token.value === FRAGMENT_VARIABLE_LOCATION
      ? this.parseName()
      : super.parseDirectiveLocation();
  }

  override parseImplementsInterfaces(): NamedTypeNode[] {
    const interfaces = super.parseImplementsInterfaces();
    // For a type without interfaces, graphql 16 returns an empty list and 17 returns nothing.
    if (!interfaces?.length || !this.#atAnotherInterface()) return interfaces;
    this.#note('legacy-implements');
    do interfaces.push(...this.delimitedMany(TokenKind.AMP, this.parseNamedType));
    while (this.#atAnotherInterface());
    return interfaces;
  }

  override parseFieldsDefinition(): FieldDefinitionNode[] {
    return this.plainBlock(readFields) ?? this.#emptyBraces() ?? super.parseFieldsDefinition();
  }

  override parseInputFieldsDefinition(): ReturnType<BoundedParser['parseInputFieldsDefinition']> {
    return this.plainBlock(readInputFields) ?? this.#emptyBraces() ?? super.parseInputFieldsDefinition();
  }

  override parseEnumValuesDefinition(): ReturnType<BoundedParser['parseEnumValuesDefinition']> {
    return this.plainBlock(readEnumValues) ?? this.#emptyBraces() ?? super.parseEnumValuesDefinition();
  }

  /** The lexer drops commas. Without one, a name on a later line is rather a misspelled keyword. */
  #atAnotherInterface(): boolean {
    const { token, lastToken, source } = this._lexer;
    if (token.kind !== TokenKind.NAME || startsDefinition(token)) return false;
    const gap = source.body.slice(lastToken.end, token.start);
    return gap.includes(',') || !/[\r\n]/.test(gap);
  }

  #emptyBraces(): [] | undefined {
    if (!this.peek(TokenKind.BRACE_L) || this._lexer.lookahead().kind !== TokenKind.BRACE_R) return undefined;
    this.#note('empty-braces');
    this.expectToken(TokenKind.BRACE_L);
    this.expectToken(TokenKind.BRACE_R);
    return [];
  }

  #note(form: OldForm): void {
    this.oldForms.push({ form, offset: this._lexer.token.start });
  }
}

function startsDefinition(token: Token): boolean {
  return /^(?:type|interface|union|enum|input|scalar|directive|schema|extend|query|mutation|subscription|fragment)$/.test(
    token.value,
  );
}
