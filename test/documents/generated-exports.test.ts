import { expect, test } from 'vitest';
import { documentsOf } from '../support/documents.js';

const CODE = `export type Maybe<T> = T | null;
export enum Event {
  /** A {kiln} is lit. */
  LIT = 'kilnLit',
}
export const Sort = {
  HEAT: 'byHeat',
} as const;
export const other = 'unrelated';
`;
const PADDING = Array.from({ length: 6000 }, (_, index) => `export type T${index} = number;\n`).join('');

async function wordsBehind(code) {
  const { unchecked } = await documentsOf(
    {
      'app.ts': `import { Event, Sort } from './index';\ngql\`{ kilns(by: \${Sort.HEAT}) { \${Event.LIT} } }\`;`,
      'index.ts': "export * from './types.generated';",
      'types.generated.ts': code,
    },
    { only: ['app.ts'] },
  );
  return ['kilnLit', 'byHeat', 'unrelated'].filter((word) => unchecked[0].source.body.includes(word));
}

test.each([
  ['plain declarations', CODE],
  ['a list of exports', `${CODE.replace('export const Sort', 'const Sort')}export { Sort };\n`],
])('a large generated module with %s gives the strings that a small one gives', async (_, code) => {
  expect(await wordsBehind(code)).toEqual(['kilnLit', 'byHeat']);
  expect(await wordsBehind(code + PADDING)).toEqual(['kilnLit', 'byHeat']);
});
