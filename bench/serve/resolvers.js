const authors = Array.from({ length: 10 }, (_, id) => ({ id, name: `Author ${id}` }));
const books = Array.from({ length: 100 }, (_, id) => ({ id, title: `Book ${id}`, authorId: id % 10 }));

export const resolvers = {
  Query: { books: (_root, { first }) => books.slice(0, first) },
  Book: { author: async ({ authorId = 0 }) => authors[authorId] },
  Subscription: {
    published: {
      subscribe(_root, _args, { pubsub }) {
        setImmediate(() => pubsub.publish('books', books[0]));
        return pubsub.subscribe('books');
      },
    },
  },
};
