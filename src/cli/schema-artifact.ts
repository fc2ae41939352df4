import type { Artifact } from './outcome.js';

/** A printed schema, for which `--check` names the changes that the saved file lacks. */
export function schemaArtifact(text: string): Artifact {
  return {
    kind: 'artifact',
    text,
    async findStaleness(saved) {
      const { findSchemaStaleness } = await import('./schema-staleness.js');
      return findSchemaStaleness(saved, text);
    },
  };
}
