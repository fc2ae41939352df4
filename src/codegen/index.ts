import { OperationTypeNode } from 'graphql';
import { GqltError } from '../core/errors.js';
import type { Documents } from '../documents/model.js';
import { toGraphQLSchema } from '../schema/build.js';
import type { Schema } from '../schema/model.js';
import { checkDocuments } from '../validation/index.js';
import { findDeprecatedUses } from '../validation/validate.js';
import { emitCpp } from './cpp/index.js';
import { emitRootFields } from './cpp/roots/index.js';
import { chooseUnreachedFragments } from './fragments.js';
import { buildModel } from './model/build.js';
import type { Model } from './model/types.js';
import { checkOperationNames, chooseOperations } from './operations.js';
import type { CppOptions, TargetOptions } from './options.js';
import { emitRust } from './rust/index.js';
import { checkScalarMapping, unmappedScalarFindings } from './scalars.js';
import { type Emitted, failOnErrors } from './target.js';
import { emitTypeScript } from './ts/index.js';

/** Generates the code for the operations in some documents, or fails with what is wrong in them. */
export function generate(
  schema: Schema,
  documents: Documents,
  options: TargetOptions,
  clientSchema?: Schema,
): Emitted {
  // Only TypeScript has clients with local fields.
  const isTypeScript = options.language === 'ts';
  const typed = (isTypeScript ? clientSchema : undefined) ?? schema;
  const built = toGraphQLSchema(typed);
  checkScalarMapping(built, options);

  const checked = [
    ...checkDocuments(schema, documents, { reachedOnly: true, clientSchema }),
    ...findDeprecatedUses(schema, documents, { policy: options.deprecated, reachedOnly: true }),
  ];
  failOnErrors(checked);
  const { sources, findings } = chooseOperations(documents, options.operations ?? [], {
    keepsLocal: isTypeScript,
    server: schema,
  });
  failOnErrors(findings);
  const hasAllFragments = isTypeScript && !options.operations?.length && !options.isFirstFormat;
  const unreached = hasAllFragments ? chooseUnreachedFragments(schema, documents, clientSchema) : undefined;
  const fragments = unreached?.fragments.map(({ node }) => node) ?? [];
  const wholeSchema = isTypeScript && options.schemaTypes;
  if (sources.length === 0 && fragments.length === 0 && !wholeSchema) {
    throw new GqltError('The documents hold no operation to generate code for.', {
      help: 'Fragments are generated with the operations that use them. Name the files of both.',
    });
  }

  const model = buildModel(typed, {
    // Only TypeScript has structural types, into which fragments can be merged.
    style: { spreads: isTypeScript ? 'merge' : 'keep' },
    deprecated: options.deprecated,
    operations: sources,
    more: { fragments, lookup: documents.lookup },
    wholeSchema,
  });
  const { text, warnings } = emit(model, options);
  const hasScalarsModule = options.language === 'rust' && options.customScalarsModule !== undefined;
  const unmapped = hasScalarsModule ? [] : unmappedScalarFindings(built, model.types, options);
  return {
    text,
    warnings: [...warnings, ...findings, ...(unreached?.findings ?? []), ...unmapped, ...checked],
  };
}

/** Generates a C++ request for each root field of a schema. */
export function generateRootFields(schema: Schema, options: CppOptions): Emitted {
  const built = toGraphQLSchema(schema);
  checkScalarMapping(built, options);
  const fields = Object.values(OperationTypeNode).flatMap((kind) =>
    Object.keys(built.getRootType(kind)?.getFields() ?? {}),
  );
  checkOperationNames(options.operations ?? [], new Set(fields), 'root field');
  if (fields.length === 0) throw new GqltError('The schema has no root field to generate a request for.');

  const { text, types } = emitRootFields(schema, options);
  return { text, warnings: unmappedScalarFindings(built, types, { ...options, language: 'cpp' }) };
}

function emit(model: Model, options: TargetOptions): Emitted {
  switch (options.language) {
    case 'cpp':
      return emitCpp(model, options);
    case 'rust':
      return emitRust(model, options);
    case 'ts':
      return emitTypeScript(model, options);
  }
}
