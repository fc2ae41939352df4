import { type ConstDirectiveNode, Kind } from 'graphql';
import { uniqueBy } from '../../core/collections.js';
import { importListOf, type Link, readImport, readLink, withArgument } from '../links.js';
import { printDirective, printValue } from '../values.js';
import { type MergeContext, reportClash } from './context.js';
import { appliedDirectiveConflict } from './directives.js';

/** Why two links of one specification cannot be one, if they cannot. */
function disagreementOf(first: Link, second: Link): string | undefined {
  if (first.version?.major !== second.version?.major) return 'major version';
  // Before 1.0, each version may break the one before.
  if (first.version?.major === 0 && first.version.minor !== second.version?.minor) return 'version';
  if (first.prefix !== second.prefix) return 'prefix';
  const renamed = [...second.imports].find(([name, local]) => (first.imports.get(name) ?? local) !== local);
  return renamed && `name for ${renamed[0]}`;
}

/** The later version, with the imports of both. */
function unite(first: Link, second: Link): ConstDirectiveNode {
  const { node } = (second.version?.minor ?? 0) > (first.version?.minor ?? 0) ? second : first;
  const all = [...importListOf(first.node), ...importListOf(second.node)];
  const values = uniqueBy(all, (value) => readImport(value)[0]?.[0] ?? printValue(value));
  return values.length === 0 ? node : withArgument(node, 'import', { kind: Kind.LIST, values });
}

/** Composition refuses a specification that is linked twice, as it is when each file of a subgraph has its `@link`. */
export function foldLinks(
  context: MergeContext,
  directives: readonly ConstDirectiveNode[],
): ConstDirectiveNode[] {
  const folded: ConstDirectiveNode[] = [];
  const positions = new Map<string, number>();
  for (const directive of directives) {
    const second = readLink(directive);
    const position = positions.get(second?.identity ?? '') ?? folded.length;
    const earlier = folded[position];
    const first = earlier && readLink(earlier);
    if (second?.identity) positions.set(second.identity, position);

    const disagreement = first && second && disagreementOf(first, second);
    if (first && second && !disagreement) folded[position] = unite(first, second);
    else folded.push(directive);
    if (!earlier || !disagreement || context.mode !== 'stitch') continue;
    reportClash(context, appliedDirectiveConflict, {
      coordinate: 'schema',
      message: `The schema has both ${printDirective(earlier)} and ${printDirective(directive)}.`,
      help: `Give both the same ${disagreement}: a specification can be linked only once.`,
      first: earlier,
      second: directive,
    });
  }
  return folded;
}
