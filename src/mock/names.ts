import type { GraphQLField } from 'graphql';

export type Field = GraphQLField<unknown, unknown>;

/** A name as lower-case words with spaces: `avatarURL` and `avatar_url` both give `avatar url`. */
export function wordsOf(name: string): string {
  const words = name.match(/[A-Z]{2,}s(?![a-z])|[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+/g) ?? [];
  return words.join(' ').toLowerCase();
}

/** One spelling for `userId`, `userID` and `user_id`. */
export function normalizeName(name: string): string {
  return name.replaceAll('_', '').toLowerCase();
}
