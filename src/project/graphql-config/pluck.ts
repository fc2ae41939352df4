import type { PluckConfig } from '../../documents/extract/tags.js';
import type { ConfigEntry } from '../literals/entry.js';

function wordIn(entry: ConfigEntry): string | undefined {
  if (entry.isSet && entry.isKnown && typeof entry.value !== 'string') throw entry.refuse('must be a name');
  return entry.text();
}

/** The first `extensions.pluckConfig` of some parts of a config. */
export function pluckConfigOf(entries: readonly ConfigEntry[]): PluckConfig {
  const pluck = entries.map((each) => each.get('extensions').get('pluckConfig')).find(({ isMap }) => isMap);
  return pluck ? readPluckConfig(pluck) : {};
}

export function readPluckConfig(pluck: ConfigEntry): PluckConfig {
  const [identifiers, modules] = [pluck.get('globalGqlIdentifierName'), pluck.get('modules')];
  const moduleOf = (entry: ConfigEntry): { name: string; identifier: string | undefined } => {
    const name = wordIn(entry.get('name'));
    if (name === undefined) throw entry.refuse('must list entries that each have a `name`');
    return { name, identifier: wordIn(entry.get('identifier')) };
  };
  return {
    identifiers: identifiers.isSet ? identifiers.items().flatMap((item) => wordIn(item) ?? []) : undefined,
    modules: modules.isSet ? modules.items().map(moduleOf) : undefined,
    comment: wordIn(pluck.get('gqlMagicComment')),
    vueBlock: wordIn(pluck.get('gqlVueBlock')),
  };
}
