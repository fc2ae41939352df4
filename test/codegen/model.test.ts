import { describe, expect, it } from 'vitest';
import { generate } from '../../src/codegen/index.js';
import { documentsOf } from '../support/documents.js';
import { seeds } from '../support/random.js';
import { schemaOf } from '../support/schema.js';
import { codeOf, generated, petCode, rootFieldsOf } from './support/generate.js';
import { fixture } from './support/server.js';

const PETS = fixture('schema.graphql');
const LANGUAGES = ['cpp', 'rust', 'ts'];

/** The members of a TypeScript type, on one line. */
function membersOf(code, name) {
  const [, body] = new RegExp(`export type ${name} = \\{\\n([^]*?)\\n\\};`).exec(code);
  return body
    .replace(/\/\*\*[\s\S]*?\*\/|__typename\?.*/g, '')
    .replace(/\s+/g, ' ')
    .trim();
}

const failureOf = (promise) =>
  promise.then(
    () => undefined,
    (error) => error,
  );

describe('what is sent', () => {
  it('has just the fragments that the operation reaches, and __typename on unions and interfaces', async () => {
    const document =
      'query A { node(id: 1) { ...N } pet(by: {id: 1}) { id } } fragment N on Node { id } query B { failing }';
    const code = (await codeOf('ts', PETS, document)).replace(/\s+/g, ' ');
    expect(code).toContain(
      '`query A { node(id: 1) { __typename ...N } pet(by: {id: 1}) { id } } fragment N on Node { __typename id }`',
    );
    expect(code).toContain('`query B { failing }`');
  });

  it('lacks local fields, which only a TypeScript document keeps', async () => {
    const document = 'query A { failing isOpen @client } query Local { isOpen @client }';
    const rust = await generated('rust', PETS, document);
    expect(rust.text).not.toMatch(/isOpen|Local/);
    expect(rust.warnings).toMatchObject([{ code: 'local-operation' }]);

    const untyped = await codeOf('ts', PETS, document);
    expect(membersOf(untyped, 'AQuery')).toBe('failing: string | null; isOpen: unknown;');
    expect(untyped).toMatch(/AText: string = `query A \{\s+failing\s+\}`/);
    expect(untyped).toMatch(/LocalDocument = [\s\S]*value:"client"/);
    const clientSchema = schemaOf(`${PETS} extend type Query { isOpen: Boolean! }`);
    const typed = generate(schemaOf(PETS), await documentsOf(document), { language: 'ts' }, clientSchema);
    expect(membersOf(typed.text, 'LocalQuery')).toBe('isOpen: boolean;');
  });
});

describe('merged selections', () => {
  const petMembers = async (selections, type = 'Q_pet') => {
    const document = `query Q($a: Boolean!) { failing @skip(if: $a) pet(by: {id: 1}) { ${selections} } }
      fragment F on Pet { name }`;
    return membersOf(await codeOf('ts', PETS, document), type.replace('Q', 'QQuery'));
  };

  it.each([
    ['id ... { name } ... on Node { id }', 'id: string; name: string;'],
    ['id @include(if: $a) ...F @skip(if: $a)', 'id?: string; name?: string;'],
    ['name @include(if: $a) ...F', 'name: string;'],
    ['id ... @defer { name }', 'id: string; name?: string;'],
    ['id @include(if: true) name @skip(if: true)', 'id: string;'],
    ['kind: __typename', "kind: 'Pet';"],
  ])('of %s', async (selections, expected) => {
    expect(await petMembers(selections)).toBe(expected);
  });

  it('keep a field certain below a conditional one, unless its parent can arrive without it', async () => {
    expect(await petMembers('keeper @skip(if: $a) { id }', 'Q_pet_keeper')).toBe('id: string;');
    expect(await petMembers('keeper @skip(if: $a) { id } keeper { name }', 'Q_pet_keeper')).toBe(
      'id?: string; name: string;',
    );
  });

  it('cover introspection', async () => {
    const code = await codeOf('ts', PETS, 'query Q { __type(name: "Pet") { kind } }');
    expect(membersOf(code, 'QQuery___type')).toBe("kind: __TypeKind | '%other';");
  });
});

describe.each(LANGUAGES)('in %s', (language) => {
  it('only the types in use are declared', async () => {
    const code = await petCode(language, { operations: ['Echo'] });
    expect(code).toMatch(/\bFilter\b/);
    expect(code).not.toMatch(/\b(?:PetBy|Order|Date|PetCard)/);
  });

  it('deprecation is marked, ignored or refused', async () => {
    const mark = /\[\[deprecated\(|#\[deprecated\(|@deprecated /;
    expect(await petCode(language)).toMatch(mark);
    expect(await petCode(language, { deprecated: 'allow' })).not.toMatch(mark);
    const { findings } = await failureOf(petCode(language, { deprecated: 'deny' }));
    expect(findings).toMatchObject([
      { code: 'deprecated', coordinate: 'Pet.nickname', file: 'operations.graphql' },
    ]);
  });

  const TREE = 'type Query { t: T } type T { id: ID, t: T }';
  const chain = (length, body) =>
    `query Q { t { ...F1 } } ${seeds(length)
      .map((n) => `fragment F${n} on T { ${body(`...F${n + 1}`, n)} }`)
      .join('\n')}
     fragment F${length + 1} on T { id }`;

  it.each([
    [
      'fragments that each spread the next twice',
      chain(30, (next) => `a: t { id ${next} ${next} } b: t { id ${next} }`),
    ],
    ['a long chain of fragments', chain(1000, (next) => `id ${next}`)],
    ['a long chain of nested fragments', chain(1500, (next) => `t { ${next} }`)],
    ['a field repeated 20,000 times', `query Q { ${'t { __proto__: id } '.repeat(20_000)} }`],
  ])('the output grows in step with %s', async (_what, document) => {
    expect((await codeOf(language, TREE, document)).length).toBeLessThan(20_000 + 60 * document.length);
  });

  it('a long chain of inputs is no trouble', async () => {
    const inputs = seeds(3000).map((n) => `input I${n} { next: I${(n % 3000) + 1} }`);
    const code = await codeOf(
      language,
      `type Query { a(i: I1): Int } ${inputs.join('\n')}`,
      'query Q($i: I1) { a(i: $i) }',
    );
    expect(code).toContain('I3000');
  });
});

describe('refusals', () => {
  const refusalOf = (documents, options = {}) => failureOf(codeOf('ts', PETS, documents, options));

  it.each([
    ['unknown-field', 'query Q { wings }'],
    ['unnamed-operation', '{ failing }'],
    ['operation-name-taken', { 'a.graphql': 'query Q { failing }', 'b.graphql': 'query Q { echo }' }],
    [
      'fragment-needs-relay',
      'query Q { ...F } fragment F on Query @argumentDefinitions(n: {type: "String"}) { echo(note: $n) }',
    ],
  ])('%s', async (code, documents) => {
    expect(await refusalOf(documents)).toMatchObject({ name: 'CheckFailure', findings: [{ code, line: 1 }] });
  });

  it('a cycle of fragments, with its place', async () => {
    const { findings } = await refusalOf('query Q { ...A }\nfragment A on Query { ...A }');
    expect(findings).toMatchObject([{ line: 2, message: expect.stringContaining('itself') }]);
  });

  it('not an operation that two files repeat', async () => {
    expect(
      await refusalOf({ 'a.graphql': 'query Q { failing }', 'b.graphql': 'query Q {\n  failing\n}' }),
    ).toBeUndefined();
  });

  it('names that nothing has, with a suggestion', async () => {
    const document = 'query Search { failing }';
    expect(await refusalOf(document, { operations: ['Serch'] })).toMatchObject({
      help: 'Did you mean Search?',
    });
    expect(await refusalOf(document, { scalars: { date: 'string' } })).toMatchObject({
      help: 'Did you mean Date?',
    });
  });

  it('a chain of fragments in which each type would repeat all that follow', async () => {
    const links = seeds(1500).map((n) => `fragment F${n} on Query { a${n}: failing ...F${n + 1} }`);
    const { message } = await refusalOf(
      `query Q { ...F1 } ${links.join('\n')} fragment F1501 on Query { failing }`,
    );
    expect(message).toContain('past the limit for codegen');
  });

  it('operations that each reach a long chain of fragments', async () => {
    const links = seeds(2100).map((n) => `query Q${n} { ...F${n} } fragment F${n} on Query { ...F${n + 1} }`);
    const { message } = await refusalOf(`${links.join('\n')} fragment F2101 on Query { failing }`);
    expect(message).toContain('more than the limit of 2000000');
  });
});

describe('requests for root fields', () => {
  const queryIn = (code) =>
    [...code.matchAll(/^ {8}("(?!query").*");?$/gm)]
      .map(([, line]) => JSON.parse(line))
      .join('')
      .replace(/\s+/g, ' ');

  it("name nested arguments by their path, in CaffQL's way", () => {
    const code = rootFieldsOf(`
      type Query { node(id: ID!, query: Int!): Node }
      interface Node { id: ID! }
      type A implements Node { id: ID!, posts(first: Int!): [String] }`);
    expect(code).toContain('request(Id const & id, std::int32_t query_, std::int32_t nodeAPostsFirst)');
  });

  it('alias fields that members of a union give different types', () => {
    const code = rootFieldsOf(
      'type Query { u: U } union U = A | B type A { x: Int, y: Int } type B { x: ID, y: Int }',
    );
    expect(queryIn(code)).toBe('query U { u { __typename ... on A { x_A: x y } ... on B { x_B: x y } } }');
  });

  it('select all of a schema without cycles, and stop at a cycle or at --depth', () => {
    const sdl = 'type Query { a: A } type A { id: ID!, b: B! } type B { c: C! } type C { id: ID! }';
    expect(queryIn(rootFieldsOf(sdl))).toBe('query A { a { id b { c { id } } } }');
    const shallow = rootFieldsOf(sdl, { depth: 2 });
    expect(queryIn(shallow)).toBe('query A { a { id b { __typename } } }');
    expect(shallow).toContain('optional<C> c;');

    const cyclic = rootFieldsOf(`${sdl} extend type C { b: B!, all: [A!]! }`);
    expect(queryIn(cyclic)).toBe('query A { a { id b { c { id } } } }');
    expect(
      cyclic
        .match(/^ {4}(?:B|gqlt::Box<\w>|optional<std::vector<A>>) \w+;/gm)
        .map((line) => line.trim())
        .sort(),
    ).toEqual(['B b;', 'gqlt::Box<B> b;', 'gqlt::Box<C> c;', 'optional<std::vector<A>> all;']);
  });

  it('refuse a deprecated field that is named under deny', () => {
    const options = { deprecated: 'deny', operations: ['a'] };
    expect(() => rootFieldsOf('type Query { a: Int @deprecated b: Int }', options)).toThrow(
      '--deprecated deny',
    );
  });

  it('leave out what is deprecated under deny', () => {
    const sdl =
      'type Query { a(old: Int @deprecated): A, b: Int @deprecated } type A { id: ID, old: Int! @deprecated }';
    expect(queryIn(rootFieldsOf(sdl, { deprecated: 'deny' }))).toBe('query A { a { id } }');
  });
});
