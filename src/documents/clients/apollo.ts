import { anyOf, type Dialect } from './dialect.js';

/** `@export` is not taken out by itself: it goes only with the `@client` field that holds it. */
export const APOLLO: Dialect = {
  title: 'Apollo Client',
  client: 'apollo',
  packages: anyOf(`
    @apollo/(?:client|react-|experimental-nextjs).* apollo-(?:client|boost|angular).* @apollo-elements/.*
    (?:react|vue|svelte|glimmer)-apollo.* @vue/apollo-.* @nuxtjs/apollo ember-apollo-client`),
  directives: anyOf('client connection nonreactive unmask'),
};

/** The link answers a `@rest` field itself, so neither the field nor what is in it reaches the server. */
export const REST_LINK: Dialect = {
  title: 'apollo-link-rest',
  packages: anyOf('apollo-link-rest'),
  directives: anyOf('rest'),
};

export const APOLLO_KOTLIN: Dialect = {
  title: 'Apollo Kotlin',
  directives: anyOf('catch catchByDefault ignoreErrors nonnull optional'),
};

export const APOLLO_IOS: Dialect = {
  title: 'Apollo iOS',
  directives: anyOf('apollo_client_ios_localCacheMutation import'),
};
