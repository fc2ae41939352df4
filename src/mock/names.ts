import type { GraphQLField, GraphQLObjectType } from 'graphql';

export type Field = GraphQLField<unknown, unknown>;

export function fieldOf(type: GraphQLObjectType, name: string): Field | undefined {
  return type.getFields()[name];
}

/** A name as lower-case words with spaces: `avatarURL` and `avatar_url` both give `avatar url`. */
export function wordsOf(name: string): string {
  const words = name.match(/[A-Z]{2,}s(?![a-z])|[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+/g) ?? [];
  return words.join(' ').toLowerCase();
}

/** One spelling for `userId`, `userID` and `user_id`. */
export function plainName(name: string): string {
  return name.replaceAll('_', '').toLowerCase();
}
