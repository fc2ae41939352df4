const SHARED = 'n(x: Int, y: Int): Int, m: Int, next: I, other: I';
export const MERGING_SDL = `
  type Query { next: I }
  interface I { ${SHARED} }
  type A implements I { ${SHARED}, own: Int, list: [I] }
  type B implements I { ${SHARED}, own: Int!, list: [I] }
`;

/** Selections whose response keys collide often, in ways that merge about half the time. */
export function colliding(random, type, depth, fragments) {
  const inner = (innerType) => colliding(random, innerType, depth - 1, fragments);
  const odd = (usual, ...others) => (random.chance(0.88) ? usual : random.pick(others));
  const leaves = [
    () => odd('n(x: 1, y: 2)', 'n(y: 2, x: 1)', 'n(x: 2)', 'n: m', 'n: __typename'),
    () => (type === 'I' ? 'm' : odd('m', 'own', 'm: own', 'k: m', 'k: n')),
    () => (fragments.length > 0 ? `...${random.pick(fragments)}` : 'm'),
  ];
  const branches = [
    () => `${odd('next', 'next: other', type === 'I' ? 'other' : 'next: list')} ${inner('I')}`,
    () => (type === 'I' ? `... on A ${inner('A')} ... on B ${inner('B')}` : `... on I ${inner('I')}`),
  ];
  const choices = depth > 0 ? [...leaves, ...branches, ...branches] : leaves;
  return `{ ${Array.from({ length: random.int(1, 2) }, () => random.pick(choices)()).join(' ')} }`;
}
