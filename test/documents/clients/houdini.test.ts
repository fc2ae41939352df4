import { describe, expect, test } from 'vitest';
import { measureCoverage } from '../../../src/coverage/index.js';
import { validateDocuments } from '../../../src/validation/validate.js';
import { documentsOf, inputOf } from '../../support/documents.js';
import { codes, houdini, schema } from './harness.js';

describe('Houdini', () => {
  const LIST = 'query A { goats(limit: 1) @paginate(name: "Herd") { name } }';

  test('generates fragments and directives for a list, wherever in the project it is', async () => {
    const elsewhere = async () => [inputOf({ 'a.gql': LIST }, 'a.gql')];
    const check = (text) => codes(text, { ...houdini(), elsewhere });
    expect(await check('mutation B { buy { ...Herd_insert @prepend } sell @Goat_delete }')).toEqual([]);
    expect(await check('mutation B { buy { ...Flock_insert } }')).toEqual(['unknown-fragment']);
    expect(await check('mutation B { sell @Gaot_delete }')).toEqual(['unknown-directive']);
    expect(await codes(`${LIST} query B { farm { ...Herd_remove } }`, houdini())).toEqual([
      'impossible-spread',
    ]);
  });

  test('checks what @with passes to @arguments', async () => {
    const text = (given) =>
      `{ farm { ...P @with(${given}) } } fragment P on Farm @arguments(wide: { type: "Boolean", default: true }) { photo(wide: $wide) }`;
    expect(await codes(text('wide: false'), houdini())).toEqual([]);
    expect(await codes(text('wide: 1'), houdini())).toEqual(['invalid-value']);
    expect(await codes(text('wdie: true'), houdini())).toEqual(['unknown-argument']);
  });

  test('sends keys, what paging needs, and a query for a paginated fragment', async () => {
    const text = `${LIST} query B { farm { ...F } } fragment F on Farm { goats(first: 1) @paginate { edges { node { name } } } }`;
    const { unused } = measureCoverage(
      schema,
      await documentsOf(text, houdini({ types: { Goat: { keys: ['horn'] } } })),
    );
    const sent = [
      'Query.node',
      'Query.goats(offset:)',
      'Farm.id',
      'Farm.goats(after:)',
      'Goat.horn',
      'GoatEdge.cursor',
      'PageInfo',
    ];
    expect(
      unused.filter((each) => sent.some((name) => each === name || each.startsWith(`${name}.`))),
    ).toEqual([]);
    expect(unused).toContain('Goat.id');
  });

  test('loads a fragment on a type that is no Node through a field of that type', async () => {
    const text = 'query A { shed { ...F } } fragment F on Shed @refetchable { size }';
    expect(await codes(text, houdini())).toEqual([]);
    expect(await codes(text, houdini({ types: { Shed: { resolve: { queryField: 'barn' } } } }))).toEqual([
      'unknown-field',
    ]);
  });

  test('reads a component field from the type of a prop', async () => {
    const prop = (field) =>
      `import type { GraphQL } from '$houdini';\ntype Props = { farm: GraphQL<\`{ ... on Farm @componentField(field: "Photo") @arguments(wide: { type: "Boolean" }) { ${field}(wide: $wide) } }\`> }`;
    const files = (field) => ({
      'Photo.tsx': prop(field),
      'page.gql': 'query A { farm { Photo(wide: true) } }',
    });
    expect(await codes(files('photo'))).toEqual([]);
    expect(await codes({ ...files('photo'), 'Photo.tsx': Buffer.from(prop('photo'), 'utf16le') })).toEqual(
      [],
    );
    expect(validateDocuments({ schema }, await documentsOf(files('foto')))).toContainEqual(
      expect.objectContaining({
        code: 'unknown-field',
        file: 'Photo.tsx',
        line: 2,
        column: prop('foto').split('\n')[1].indexOf('foto') + 1,
      }),
    );
  });

  test('knows component fields and runtime scalars', async () => {
    const text =
      'query ($id: Session!) { goat(key: $id) { Portrait } } fragment P on Goat @componentField(field: "Portrait") { name }';
    expect(await codes(text, houdini({ runtimeScalars: { Session: { type: 'ID' } } }))).toEqual([]);
    expect(await codes(text, houdini())).toEqual(['unknown-type']);
  });
});
