import type { ASTNode } from 'graphql';
import type { IdentifiedFinding } from '../core/accepted.js';
import type { Place } from '../core/finding.js';
import { placeOf, placeOfName } from '../core/source.js';
import type { Documents } from '../documents/model.js';
import type { Schema } from '../schema/model.js';
import { pathOf } from './authors.js';
import { hasCoordinate, isField, isType } from './elements.js';
import type { DocumentsContext, LintRule, SchemaContext, Violation } from './rule.js';
import type { LintScope } from './scope.js';

export interface LintInput {
  /** The schema with the app's local types and fields. */
  clientSchema?: Schema | undefined;
  documents: Documents;
  /** An older schema, whose elements are released and cannot be renamed. */
  since?: Schema | undefined;
  now: Date;
}

export interface LintFinding extends IdentifiedFinding {
  /** It is about an element that the older schema has. */
  isReleased?: boolean;
}

const placeAt = (at: ASTNode | Place): Place => ('kind' in at ? placeOf(at) : at);

/** Runs each rule with the options that it maps to, as they were written. */
export function runRules(
  input: LintInput,
  { schema, elements, withGenerated, definitions }: LintScope,
  rules: ReadonlyMap<LintRule, unknown>,
): LintFinding[] {
  const { clientSchema = schema, documents, since, now } = input;
  const isReleased = (coordinate: string): boolean => since !== undefined && hasCoordinate(since, coordinate);
  const [types, fields] = [elements.filter(isType), elements.filter(isField)];
  const findings: LintFinding[] = [];

  for (const [rule, written] of rules) {
    const { code } = rule;
    const onElement: SchemaContext['report'] = (
      { node, coordinate },
      { at, detail, ...words }: Violation,
    ) => {
      const place = { ...schema.place, ...(at ? placeAt(at) : placeOfName(node)) };
      const identity = { code, coordinate, detail };
      findings.push({
        ...rule({ ...words, coordinate, ...place }),
        identity,
        isReleased: isReleased(coordinate),
      });
    };
    const onDefinition: DocumentsContext['report'] = (definition, { at, detail, ...words }) => {
      const identity = { code, coordinate: definition.name ?? pathOf(definition), detail };
      findings.push({ ...rule({ ...words, ...(at ? placeAt(at) : definition.place) }), identity });
    };
    const options = rule.options?.read(written ?? {}, []);
    rule.checkSchema?.(
      { schema, elements, withGenerated, types, fields, documents, isReleased, now, report: onElement },
      options,
    );
    rule.checkDocuments?.({ schema: clientSchema, documents, definitions, report: onDefinition }, options);
  }
  return findings;
}
