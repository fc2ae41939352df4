// The copy of Apollo's cache for projects that have none. It is bundled, so load this only behind an `import()`.
import { InMemoryCache } from '@apollo/client/cache';
import { loadErrorMessages } from '@apollo/client/dev';
import { concatPagination, offsetLimitPagination, relayStylePagination } from '@apollo/client/utilities';
import type { Apollo } from './model.js';

export function bundledApollo(): Apollo {
  // Without them, an error holds only a number and a link.
  loadErrorMessages();
  // Apollo's generic types say more than the model needs, and do not overlap with it.
  return {
    InMemoryCache,
    concatPagination,
    offsetLimitPagination,
    relayStylePagination,
  } as unknown as Apollo;
}
