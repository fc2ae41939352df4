import { buildSchema, graphqlSync } from 'graphql';
import { run } from '../../src/api/run.js';
import { folderWith, readIn } from '../support/folder.js';
import { send, serverWith } from '../support/servers.js';

const SDL = `
  type Query { book(id: ID!): Book books(offset: Int): [Book!]! items: [Item!]! broken: String }
  type Mutation { rename(id: ID!, title: String!): Book }
  interface Item { title: String! }
  type Book implements Item { id: ID! isbn: String! title: String! }
  type Film implements Item { id: ID! title: String! }`;

/** A counting server, and a folder to run in. */
export async function library(files = {}) {
  const books = ['1', '2'].map((id) => ({ __typename: 'Book', id, isbn: `isbn-${id}`, title: `Book ${id}` }));
  const rootValue = {
    book: ({ id }) => books[id - 1],
    books: ({ offset }) => (offset === undefined ? books : [books[offset]]),
    items: () => [books[0], { __typename: 'Film', id: '1', title: 'Film 1' }],
    rename: ({ id, title }) => Object.assign(books[id - 1], { title }),
    broken: () => new Error('Out of order'),
  };
  const schema = buildSchema(SDL);
  const server = await serverWith(({ body }, response) => {
    const { query: source, variables: variableValues } = JSON.parse(body);
    send(response, 200, graphqlSync({ schema, source, rootValue, variableValues }));
  });
  const cwd = folderWith({ 'library.graphql': SDL, ...files });
  const ask = async (document, options = {}) => {
    const responses = [];
    const all = { cwd, env: {}, endpoint: server.url, cache: 'cache.json', ...options };
    for await (const response of run(document, all)) responses.push(response);
    return responses;
  };
  return { ...server, cwd, ask, stored: () => JSON.parse(readIn(cwd, 'cache.json')) };
}
