import {
  buildSchema,
  getNamedType,
  parse,
  specifiedRules,
  TypeInfo,
  validate,
  visit,
  visitWithTypeInfo,
} from 'graphql';
import { expect } from 'vitest';
import { findChanges } from '../../src/diff/compare/index.js';
import { findImpact } from '../../src/diff/hits/index.js';
import { addWitnesses } from '../../src/diff/witness/index.js';
import { documentsOf } from '../support/documents.js';
import { schemaOf } from '../support/schema.js';

export function changesOf(oldSdl, newSdl) {
  const [before, after] = [schemaOf(oldSdl, 'old.graphql'), schemaOf(newSdl, 'new.graphql')];
  return addWitnesses(before, after, findChanges(before, after));
}

export const findingsOf = (oldSdl, newSdl) => changesOf(oldSdl, newSdl).map(({ finding }) => finding);

export const brief = ({ severity, code, coordinate }) => `${severity} ${code} ${coordinate}`;

/** The schema as graphql-js reads it, with no help from gqlt. */
export const judgeOf = (sdl) => buildSchema(sdl, { assumeValid: true });

/** A missing root stops execution on graphql 16 and validation on 17. Witnesses call it the former. */
const RULES = specifiedRules.filter(({ name }) => name !== 'KnownOperationTypesRule');

export const errorsOf = (schema, operation) => validate(schema, parse(operation), RULES).map(String);

/** What a schema promises about the root and each selected field of an operation, in order. */
function promisesOf(schema, operation) {
  const info = new TypeInfo(schema);
  const promises = [];
  const note = () => {
    promises.push(`${info.getType()} ${getNamedType(info.getType())?.constructor.name}`);
  };
  visit(parse(operation), visitWithTypeInfo(info, { OperationDefinition: note, Field: note }));
  return promises;
}

/** Has graphql-js check what a witness claims. */
export function expectTrueWitness(before, after, finding) {
  const { operation, fails } = finding.witness;
  const label = `${brief(finding)} (${fails}): ${operation}`;
  expect(errorsOf(before, operation), label).toEqual([]);
  expect(errorsOf(after, operation).length > 0, label).toBe(fails === 'validation');
  if (fails === 'response')
    expect(promisesOf(after, operation), label).not.toEqual(promisesOf(before, operation));
  if (fails === 'execution') {
    expect(after.getRootType(parse(operation).definitions[0].operation), label).toBeFalsy();
  }
}

export async function impactOf(oldSdl, newSdl, files) {
  const [before, after] = [schemaOf(oldSdl, 'old.graphql'), schemaOf(newSdl, 'new.graphql')];
  const impact = findImpact(before, after, findChanges(before, after), [await documentsOf(files)]);
  return { ...impact, hits: impact.hits.map(({ finding }) => finding) };
}
