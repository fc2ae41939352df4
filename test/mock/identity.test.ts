import { describe, expect, test } from 'vitest';
import { executorOf } from '../support/serve.js';

const SDL = `
  type Query {
    me: User  user(id: ID, login: String): User  post(postId: ID!): Post  node(id: ID!): Node
    nodes(ids: [ID!]!): [Node]  tag(id: ID!): Tag  tags(limit: Int, offset: Int): [Tag!]!
    posts(first: Int, after: String, last: Int, before: String, states: [State!]): PostConnection!
  }
  type Mutation { createPost(input: PostInput!): PostPayload  updatePost(input: PostInput!): PostPayload }
  input PostInput { id: ID title: String }
  type PostPayload { post: Post actor: User }
  interface Node { id: ID! }
  enum State { DRAFT PUBLISHED HIDDEN }
  type User implements Node { id: ID! login: String name: String friends(first: Int): [User!]! }
  type Post implements Node { id: ID! title: String state: State author: User }
  type Tag { id: Int! name: String }
  type PostConnection { edges: [PostEdge] nodes: [Post] pageInfo: PageInfo! totalCount: Int }
  type PostEdge { id: ID cursor: String! node: Post }
  type PageInfo { hasNextPage: Boolean! hasPreviousPage: Boolean! startCursor: String endCursor: String }`;

const { ask, data } = executorOf(SDL);
const USER = '... on User { id login name friends { id name } }';

describe('ids', () => {
  test('a lookup returns the id that it was given', async () => {
    expect(await data('{ user(id: "7") { id } post(postId: "x") { id } tag(id: "3") { id } }')).toEqual({
      user: { id: '7' },
      post: { id: 'x' },
      tag: { id: 3 },
    });
    expect(await data('{ nodes(ids: ["a", "b"]) { id } }')).toEqual({ nodes: [{ id: 'a' }, { id: 'b' }] });
  });

  test.each(['me', 'user(login: "ada")'])(
    'the user of %s is the same by id, and as a Node',
    async (field) => {
      const { found } = await data(`{ found: ${field} { ${USER} } }`);
      const again = await data(
        `query($id: ID!) { user(id: $id) { ${USER} } node(id: $id) { ${USER} } }`,
        found,
      );
      expect(again).toEqual({ user: found, node: found });
    },
  );

  test.each(['Post-1', 'gid://shop/Post/1', btoa('Post:1'), btoa('04:Post1')])(
    '%s names its type',
    async (id) => {
      for (const seed of [1, 2, 3, 4]) {
        const { node } = await executorOf(SDL, { seed }).data(`{ node(id: "${id}") { __typename } }`);
        expect(node.__typename).toBe('Post');
      }
    },
  );

  test('an argument shows in the field of its name, unless an id has settled that field', async () => {
    const { created, updated, post, user } = await data(`mutation {
      created: createPost(input: { title: "Hello" }) { post { title } }
      updated: updatePost(input: { id: "9", title: "Hello" }) { post { id title } actor { id } }
    }`).then(async (first) => ({
      ...first,
      ...(await data('{ post(postId: "9") { id title } user(login: "ada") { login } }')),
    }));
    expect([created.post.title, user.login]).toEqual(['Hello', 'ada']);
    expect(updated.post).toEqual(post);
    expect(updated.actor.id).not.toBe('9');
  });

  test('aliases change nothing, and the seed changes everything', async () => {
    const { a, b } = await data('{ a: me { id name } b: me { name id } }');
    expect(a).toEqual(b);
    expect((await executorOf(SDL, { seed: 1 }).data('{ me { id } }')).me.id).not.toBe(a.id);
  });
});

describe('pages', () => {
  const page = async (args) =>
    (
      await data(`{ posts(${args}) { totalCount nodes { id state } edges { cursor node { id state } }
        pageInfo { hasNextPage hasPreviousPage startCursor endCursor } } }`)
    ).posts;

  test.each([0, 1, 25, 400])('first and last set the length to %i', async (count) => {
    for (const { nodes, edges } of [await page(`first: ${count}`), await page(`last: ${count}`)]) {
      expect(new Set(nodes.map(({ id }) => id)).size).toBe(count);
      expect(edges.map(({ node }) => node)).toEqual(nodes);
    }
  });

  test('paging forwards and backwards walks one list to its end', async () => {
    const forwards = [await page('first: 30')];
    while (forwards.at(-1).pageInfo.hasNextPage) {
      forwards.push(await page(`first: 30, after: "${forwards.at(-1).edges.at(-1).cursor}"`));
    }
    const backwards = [await page('last: 40')];
    while (backwards[0].pageInfo.hasPreviousPage) {
      backwards.unshift(await page(`last: 40, before: "${backwards[0].pageInfo.startCursor}"`));
    }
    const all = forwards.flatMap(({ nodes }) => nodes);
    expect(all).toHaveLength(forwards[0].totalCount);
    expect(backwards.flatMap(({ nodes }) => nodes)).toEqual(all);
  });

  test('an empty page has no cursors', async () => {
    expect((await page('first: 0')).pageInfo).toMatchObject({ startCursor: null, endCursor: null });
  });

  test('limit and offset page a plain list', async () => {
    const { all, part } = await data('{ all: tags(limit: 5) { id } part: tags(limit: 2, offset: 3) { id } }');
    expect(part).toEqual(all.slice(3));
  });

  test('items agree with an enum filter', async () => {
    const { nodes } = await page('first: 9, states: [HIDDEN]');
    expect(new Set(nodes.map(({ state }) => state))).toEqual(new Set(['HIDDEN']));
  });

  test('a negative length is an error', async () => {
    expect((await ask('{ posts(first: -1) { totalCount } }')).errors[0].message).toMatch(
      /first cannot be negative/,
    );
  });

  const aliases = Array.from({ length: 2000 }, (_, index) => `a${index}: __typename`).join(' ');
  test.each([
    ['one huge list', '{ tags(limit: 2000000000) { id } }'],
    ['nested lists', `{ me { ${'friends(first: 100) { '.repeat(6)} id ${'}'.repeat(6)} } }`],
    ['aliases of __typename', `{ tags(limit: 50000) { ${aliases} } }`],
  ])('a result past the limit is refused: %s', async (_, query) => {
    expect(await ask(query)).toEqual({
      errors: [{ message: expect.stringContaining('250000'), extensions: { code: 'RESULT_TOO_LARGE' } }],
    });
  });
});
