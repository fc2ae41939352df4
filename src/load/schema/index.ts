import { type GraphQLSchema, isSchema, isTypeDefinitionNode, isTypeExtensionNode } from 'graphql';
import { CheckFailure, GqltError } from '../../core/errors.js';
import type { Finding } from '../../core/finding.js';
import { plural } from '../../core/text.js';
import { assembleSchema } from '../../schema/assemble.js';
import { memberCoordinate } from '../../schema/coordinates.js';
import { isSupergraph } from '../../schema/federation.js';
import { memberConflict } from '../../schema/merge/members.js';
import type { Member, Schema } from '../../schema/model.js';
import { membersOf, nameOf, type TypePart } from '../../schema/nodes.js';
import { findObviousViolations } from '../../schema/violations.js';

import type { SubgraphOptions } from '../federation/options.js';
import type { Workspace } from '../workspace.js';
import type { ReadOptions, Source, SourceParts } from './parts.js';

/** A URL, file, folder, glob, `git:REF:PATH`, `module:PATH`, `-` or `GraphQLSchema`, or several that make one schema together. */
export type SchemaSource = string | GraphQLSchema | readonly (string | GraphQLSchema)[];

export interface LoadOptions extends ReadOptions, SubgraphOptions {
  /** In place of the workspace's own `strict`. */
  strict?: boolean;
  /** Unite types of the same name, where they would conflict. */
  unite?: boolean;
  /** Whether to keep the first of two definitions of a field that conflict. It is asked only if some do. */
  keepsFirstField?: () => Promise<boolean>;
}

/** The sources that an option names, which may be none. */
export function sourcesOf(source: SchemaSource | undefined): Source[] {
  return [source ?? []].flat().map((each) => {
    if (typeof each === 'string') return { source: each };
    if (isSchema(each)) return { built: each };
    throw new GqltError('A schema source must be a string or a GraphQLSchema.', {
      help: 'Parsed SDL and introspection results can be given through buildASTSchema and buildClientSchema.',
    });
  });
}

/** The paths and URLs among the sources that an option names. */
export function pathsOf(source: SchemaSource | undefined): string[] {
  return [source ?? []].flat().filter((each) => typeof each === 'string');
}

/** Makes one schema of what its sources hold, and reports what had to be tolerated. */
export async function schemaOf(
  workspace: Workspace,
  sources: readonly SourceParts[],
  options: LoadOptions = {},
): Promise<Schema> {
  const parts = sources.flat();
  const { schema, errors: all, warnings } = assembleSchema(parts, options.unite ? 'unite' : 'load');
  const others = all.filter(({ code }) => code !== memberConflict.code);
  const errors = others.length < all.length && (await options.keepsFirstField?.()) ? others : all;
  if (errors.length > 0) {
    const message = `The schema cannot be loaded: it has ${plural(errors.length, 'error')}.`;
    throw new GqltError(message, { findings: errors });
  }
  if (options.strict ?? workspace.options.strict) {
    const { findSpecViolations } = await import('../../schema/conformance.js');
    const { findWrittenRepeats } = await import('../../schema/written-repeats.js');
    refuseFlaws([...warnings, ...findWrittenRepeats(schema, parts), ...findSpecViolations(schema)]);
  }
  const flaws = options.typesOnly ? [] : findObviousViolations(schema);
  for (const warning of [...warnings, ...flaws]) workspace.warn(warning);
  const loaded = all.length > 0 ? { ...schema, retypedFields: fieldsAt(all, parts) } : schema;
  return options.whole ? loaded : asClientsSee(loaded);
}

/** Every definition of the fields that some findings are about. */
function fieldsAt(findings: readonly Finding[], parts: SourceParts): Member[] {
  const coordinates = new Set(findings.map(({ coordinate }) => coordinate));
  const types = parts
    .flatMap(({ definitions }) => definitions)
    .flatMap((each): TypePart[] => (isTypeDefinitionNode(each) || isTypeExtensionNode(each) ? [each] : []));
  return types.flatMap((type) =>
    membersOf(type).filter((field) => coordinates.has(memberCoordinate(nameOf(type), nameOf(field)))),
  );
}

/** A supergraph's API schema. Any other schema is what its clients see already. */
export async function asClientsSee(schema: Schema): Promise<Schema> {
  if (!isSupergraph(schema)) return schema;
  const { apiSchemaOf } = await import('../../federation/api-schema.js');
  return apiSchemaOf(schema);
}

/** What `--strict` does with all that would otherwise be tolerated. */
export function refuseFlaws(flaws: readonly Finding[]): void {
  if (flaws.length === 0) return;
  const errors = flaws.map((flaw): Finding => ({ ...flaw, severity: 'error' }));
  throw new CheckFailure(`The schema has ${plural(errors.length, 'flaw')} (--strict).`, errors);
}
