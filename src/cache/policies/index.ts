import { defineCode } from '../../core/codes.js';
import { groupBy } from '../../core/collections.js';
import type { Finding } from '../../core/finding.js';
import { listWords, plural } from '../../core/text.js';
import type { Documents } from '../../documents/model.js';
import { memberCoordinate } from '../../schema/coordinates.js';
import { objectTypesOf } from '../../schema/lookup.js';
import { DEFAULT_ROOT_NAMES, OPERATION_KINDS, type Schema } from '../../schema/model.js';
import { nameOf } from '../../schema/nodes.js';
import { likelyKeyOf } from '../advice/keys.js';
import { type Link, linkCoordinate, Ownership } from '../advice/ownership.js';
import { lintCache } from '../lint/index.js';
import { operationsOf } from '../lint/wording.js';
import { missingKeysOf } from '../store/identity.js';
import { suggestPagination } from './connections.js';
import { configOf, type Suggestion } from './model.js';
import type { PolicyFormat } from './print.js';
import { Usage } from './usage.js';

export const lossesRemain = defineCode(
  'losses-remain',
  'warning',
  'The suggested policies leave errors that only other selections can cure.',
);

interface Advice {
  suggestions: Suggestion[];
  /** The errors that `cache lint` still finds with these policies. */
  remaining: Finding[];
  skipped: readonly Finding[];
}

const NEEDS_CODE = 'print the policies as TypeScript, since JSON cannot hold a function';

/** Suggests a first `typePolicies`. Each step is judged with the suggestions of the steps before it applied. */
export function suggestPolicies(schema: Schema, documents: Documents, format: PolicyFormat): Advice {
  const suggestions = suggestRoots(schema);
  let usage = new Usage(schema, documents, configOf(suggestions));
  const suggestPages = (): Suggestion[] =>
    suggestPagination(usage, suggestions).map((each) =>
      // JSON leaves out the `keyArgs` too, since without the helper they make the pages overwrite each other.
      format === 'json' ? { ...each, obstacle: each.obstacle ?? NEEDS_CODE } : each,
    );
  for (const suggest of [suggestKeys, suggestPages, suggestMerges]) {
    for (const suggestion of suggest(usage)) suggestions.push(suggestion);
    usage = usage.with(configOf(suggestions));
  }
  const remaining = lintCache(usage.policies, usage.variants).filter(({ severity }) => severity === 'error');
  return { suggestions, remaining, skipped: usage.skipped };
}

/** One warning for all the errors that `cache lint` still finds with the suggested policies. */
export function describeRemaining(errors: readonly Finding[]): Finding {
  const coordinates = errors.flatMap(({ coordinate }) => coordinate ?? []);
  const listed = listWords(coordinates, 'and', 5);
  return lossesRemain({
    message: `These policies leave ${plural(errors.length, 'error')} that no policy can safely cure: ${listed}.`,
    help: 'Run `gqlt cache lint` with them to see what to select.',
  });
}

function suggestRoots(schema: Schema): Suggestion[] {
  return OPERATION_KINDS.flatMap((operation): Suggestion[] => {
    const root = schema.roots[operation];
    const usual = DEFAULT_ROOT_NAMES[operation];
    if (!root || nameOf(root) === usual) return [];
    const reason = `Without this the cache calls the root ${usual}, and drops fragments on its real name.`;
    return [{ type: nameOf(root), setting: { kind: 'root', operation }, reason, isGuess: false }];
  });
}

/** Keys go on object types: one on an interface can be cancelled by the policy of another. */
function suggestKeys(usage: Usage): Suggestion[] {
  const { policies } = usage;
  return [...usage.types].flatMap((type): Suggestion[] => {
    const key = type === policies.rootName('query') ? undefined : likelyKeyOf(policies.schema, type);
    if (!key) return [];
    const { keyFields, reason, isGuess } = key;
    const lacking = usage
      .shapesOf(type)
      .filter((shape) => missingKeysOf(policies, shape, keyFields).length > 0);
    const operations = listWords(operationsOf(lacking.map(({ variant }) => variant)), 'and', 3);
    const obstacle = lacking.length > 0 ? `select the key in ${operations}, or the write throws` : undefined;
    return [{ type, setting: { kind: 'keyFields', keyFields }, reason, isGuess, obstacle }];
  });
}

function suggestMerges(usage: Usage): Suggestion[] {
  const ownership = new Ownership(usage.policies, usage.variants);
  const owned = mergeableLinksOf(usage, ownership)
    .filter((link) => ownership.ownsLink(link))
    .flatMap((link) => objectTypesOf(usage.policies.schema, link.type).map((type) => ({ ...link, type })));

  const onFields = new Map<string, Suggestion>();
  const onTypes: Suggestion[] = [];
  const merge = { setting: { kind: 'merge' }, isGuess: true } as const;
  for (const [type, links] of groupBy(owned, (link) => link.type)) {
    if (ownership.isAlwaysOwned(type)) {
      const holders = listWords(links.map(linkCoordinate), 'and', 2);
      const reason = `${type} has no key and belongs to its parent (${holders}), so its parts add up.`;
      onTypes.push({ ...merge, type, reason });
      continue;
    }
    for (const link of links) {
      const reason = `This ${type} belongs to its parent, so its parts add up. Elsewhere one could be mixed with another.`;
      onFields.set(linkCoordinate(link), { ...merge, type: link.owner, field: link.field, reason });
    }
  }
  return [...onTypes, ...onFields.values()];
}

/** The used fields in which a merge takes effect: those of a record, and those below them with no list between. */
function mergeableLinksOf(usage: Usage, ownership: Ownership): Link[] {
  const used = new Set(
    usage.fields.map(({ owner, definition }) => memberCoordinate(owner, nameOf(definition))),
  );
  const owners = new Set([...usage.types].filter((type) => ownership.isKeyed(type)));
  const links: Link[] = [];
  const followed = new Set<string>();
  for (const owner of owners) {
    for (const link of ownership.linksFrom(owner)) {
      if (link.isList || !used.has(linkCoordinate(link))) continue;
      links.push(link);
      if (!followed.has(link.type))
        for (const type of objectTypesOf(usage.policies.schema, link.type)) owners.add(type);
      followed.add(link.type);
    }
  }
  return links;
}
