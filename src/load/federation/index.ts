import { CheckFailure, GqltError } from '../../core/errors.js';
import type { Finding } from '../../core/finding.js';
import { plural } from '../../core/text.js';
import { composeSubgraphs } from '../../federation/compose.js';
import type { Subgraph } from '../../federation/subgraph.js';
import { toDocument } from '../../schema/build.js';
import type { Schema } from '../../schema/model.js';
import type { SchemaPart } from '../../schema/parse-sdl.js';
import type { InputFile } from '../files/input-file.js';
import type { Workspace } from '../workspace.js';
import { editedFirst, rememberBaseline } from './edited-first.js';
import type { SubgraphOptions } from './options.js';
import { configuredEntries, readSubgraphs, withReplacements } from './subgraphs.js';

/** The supergraph, and what was tolerated on the way. Its errors are thrown, all at once, as a `CheckFailure`. */
export async function supergraphOf(
  workspace: Workspace,
  subgraphs: readonly Subgraph[],
): Promise<{ supergraph: Schema; warnings: Finding[] }> {
  await workspace.progress(`Composing ${plural(subgraphs.length, 'subgraph')}`);
  const { supergraph, errors, warnings } = composeSubgraphs(editedFirst(workspace, subgraphs));
  if (supergraph) return { supergraph, warnings };
  for (const warning of warnings) workspace.warn(warning);
  throw new CheckFailure(`The subgraphs do not compose: ${plural(errors.length, 'error')}.`, errors);
}

/** Reads a `supergraph.yaml` as a schema source. The old side of a comparison is taken as it is. */
export async function readSupergraph(config: InputFile, options: SubgraphOptions): Promise<SchemaPart> {
  const { workspace } = config;
  const replacements = options.isBaseline ? {} : workspace.options.subgraphs;
  const entries = withReplacements(workspace, configuredEntries(config), replacements);
  const subgraphs = await readSubgraphs(workspace, entries, options);
  const { supergraph, warnings } = await supergraphOf(workspace, subgraphs).catch((error: unknown) => {
    if (!options.isBaseline || !(error instanceof CheckFailure)) throw error;
    const message = `The subgraphs of ${config.label} do not compose, so there is no old schema to compare with.`;
    const help = 'Compare with a revision that composes, or with the supergraph that is deployed.';
    throw new GqltError(message, { help, findings: error.findings });
  });
  if (options.isBaseline) rememberBaseline(workspace, subgraphs);
  const { definitions } = toDocument(supergraph);
  const place = { file: config.path, ...(config.revision !== undefined && { revision: config.revision }) };
  return { definitions, repairs: warnings, readFrom: 'sdl', place };
}
