import type { NameNode } from 'graphql';
import { groupBy } from '../../core/collections.js';
import { FileSource } from '../../core/source.js';
import { Documents, type Fragment } from '../model.js';
import type { DocumentInput, ReadingOptions } from './input.js';
import { parseUnit } from './unit.js';

/** Reads the documents in some files, and ties each spread to its fragment. */
export async function readDocuments(
  inputs: readonly DocumentInput[],
  _options: ReadingOptions = {},
): Promise<Documents> {
  const units = inputs
    .filter(({ path }) => !/\.(?:[cm]?[jt]sx?|vue|svelte|astro)$/.test(path))
    .map((input) => parseUnit(new FileSource(input.readText()), false));
  const definitions = units.flatMap((unit) => unit.definitions);
  const fragments = definitions.filter((definition) => definition.kind === 'fragment');
  const byName = groupBy(fragments, ({ name }) => name);
  const targets = new Map<NameNode, Fragment>();
  for (const unit of units) {
    for (const { name } of unit.definitions.flatMap(({ spreads }) => spreads)) {
      const candidates = byName.get(name.value) ?? [];
      const target = candidates.find((each) => unit.definitions.includes(each)) ?? candidates[0];
      if (target) targets.set(name, target);
    }
  }
  return new Documents({
    operations: definitions.filter((definition) => definition.kind === 'operation'),
    fragments,
    targets,
    problems: units.flatMap(({ unreadable }) => (unreadable ? [{ finding: unreadable }] : [])),
    maybeUsed: new Set(),
    fileCount: units.length,
  });
}
