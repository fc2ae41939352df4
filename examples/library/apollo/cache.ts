import { InMemoryCache } from '@apollo/client';

export const cache = new InMemoryCache({
  typePolicies: {
    Branch: { keyFields: ['slug'] },
  },
});
