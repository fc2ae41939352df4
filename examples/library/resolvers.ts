import type { PubSub } from 'gqlt';

interface Context {
  pubsub: PubSub;
  memberName: string;
}

const borrowed = new Set<string>();

export const context = ({ request }: { request: { headers: Record<string, string> } }) => ({
  memberName: request.headers['x-member'] ?? 'Guest',
});

export const resolvers = {
  Query: {
    // Every field that this object leaves out is mocked.
    me: (_root: unknown, _args: unknown, { memberName }: Context) => ({ id: '1', name: memberName }),
  },
  Book: {
    available: (book: { id: string }) => !borrowed.has(book.id),
  },
  Mutation: {
    borrow(_root: unknown, { itemId }: { itemId: string }, { pubsub }: Context) {
      if (borrowed.has(itemId)) throw new Error(`Item ${itemId} is on loan.`);
      borrowed.add(itemId);
      const item = { __typename: 'Book', id: itemId };
      setTimeout(() => {
        borrowed.delete(itemId);
        pubsub.publish('returned', item);
      }, 5000);
      return { item };
    },
  },
  Subscription: {
    itemReturned: {
      subscribe: (_root: unknown, _args: unknown, { pubsub }: Context) => pubsub.subscribe('returned'),
    },
  },
};
