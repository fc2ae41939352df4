// The copy of Apollo's cache for projects that have none. It is bundled, so load this only behind an `import()`.
import {
  canonicalStringify,
  createFragmentRegistry,
  defaultDataIdFromObject,
  fieldNameFromStoreName,
  InMemoryCache,
  isReference,
  makeVar,
} from '@apollo/client/cache';
import { loadErrorMessages } from '@apollo/client/dev';
import { concatPagination, offsetLimitPagination, relayStylePagination } from '@apollo/client/utilities';
import { type DocumentNode, parse, print } from 'graphql';
import type { Apollo } from './model.js';

function gql(texts: string | readonly string[], ...parts: (string | DocumentNode)[]): DocumentNode {
  const printed = parts.map((part) => (typeof part === 'string' ? part : print(part)));
  return parse(
    [texts]
      .flat()
      .map((text, index) => text + (printed[index] ?? ''))
      .join(''),
  );
}

export function bundledApollo(): Apollo {
  // Without them, an error holds only a number and a link.
  loadErrorMessages();
  // Apollo's generic types say more than the model needs, and do not overlap with it.
  return {
    InMemoryCache,
    concatPagination,
    offsetLimitPagination,
    relayStylePagination,
    // For the policies that `--run-policies` runs.
    canonicalStringify,
    createFragmentRegistry,
    defaultDataIdFromObject,
    fieldNameFromStoreName,
    gql,
    isReference,
    makeReference: (id: unknown) => ({ __ref: String(id) }),
    makeVar,
  } as unknown as Apollo;
}
