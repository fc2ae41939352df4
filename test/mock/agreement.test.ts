import { expect, test } from 'vitest';
import { executorOf } from '../support/serve.js';

const { data } = executorOf(`
  type Query { post(id: ID!): Post  posts(authorId: ID): [Post!]!  paged(page: Int, perPage: Int): Paged }
  type Mutation {
    createPost(authorId: ID!): Post  hide(id: ID!): Boolean!  drop(id: ID!): ID  deletePost(postId: ID!): Deletion
  }
  type Post { id: ID! authorId: ID! author: User! }
  type User { id: ID! }
  type Deletion { deletedPostId: ID }
  type Paged { items: [Post!]! total: Int totalPages: Int currentPage: Int perPage: Int }`);

const BY_FIVE = { authorId: '5', author: { id: '5' } };

test('every numbered page tells the same of its list, the short last one too', async () => {
  const pageAt = async (page) =>
    (await data(`{ paged(page: ${page}, perPage: 99) { total totalPages currentPage perPage } }`)).paged;
  const first = await pageAt(1);
  expect(first).toMatchObject({ totalPages: 2, currentPage: 1, perPage: 99 });
  expect(await pageAt(2)).toEqual({ ...first, currentPage: 2 });
});

test('an object that was given an authorId has that author, also when it is looked up later', async () => {
  const { createPost } = await data('mutation { createPost(authorId: 5) { id authorId author { id } } }');
  expect(createPost).toMatchObject(BY_FIVE);
  const { post } = await data('query($id: ID!) { post(id: $id) { authorId author { id } } }', createPost);
  expect(post).toEqual(BY_FIVE);
});

test("a list that is asked for by its owner holds that owner's items", async () => {
  const { posts } = await data('{ posts(authorId: 5) { authorId author { id } } }');
  expect(posts.slice(0, 2)).toEqual([BY_FIVE, BY_FIVE]);
});

test.each(['1', '2', '3', '4'])('a mutation of %s reports success and that id', async (id) => {
  const mutation =
    'mutation($id: ID!) { hide(id: $id) drop(id: $id) deletePost(postId: $id) { deletedPostId } }';
  expect(await data(mutation, { id })).toEqual({ hide: true, drop: id, deletePost: { deletedPostId: id } });
});
