import { type ConstDirectiveNode, type ConstValueNode, Kind } from 'graphql';

export const ACCESS_DIRECTIVES = ['authenticated', 'requiresScopes', 'policy'] as const;

export type AccessDirective = (typeof ACCESS_DIRECTIVES)[number];

const itemsOf = (value: ConstValueNode): readonly ConstValueNode[] =>
  value.kind === Kind.LIST ? value.values : [value];

/** A caller needs all the scopes or policies of any one alternative. `@authenticated` has one, which is empty. */
function alternativesOf(use: ConstDirectiveNode): string[][] {
  const value = use.arguments?.[0]?.value;
  if (!value) return [[]];
  return itemsOf(value).map((all) => itemsOf(all).map((item) => ('value' in item ? String(item.value) : '')));
}

/** Whether every caller who meets `met` also meets `asked`. Both are uses of the same access directive. */
export function implies(met: ConstDirectiveNode, asked: ConstDirectiveNode): boolean {
  const ways = alternativesOf(asked);
  return alternativesOf(met).every((held) => {
    const has = new Set(held);
    return ways.some((needed) => needed.every((each) => has.has(each)));
  });
}
