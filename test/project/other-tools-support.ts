import { BLOG, SHOP, script } from './support.js';

// Two schemas, so that nothing but the config can tell which is meant.
export const APP = {
  'api/shop.graphql': SHOP,
  'api/blog.graphql': BLOG,
  'src/a.ts': script('query A { jars lids }'),
};

export const tada = (entry) => `{ // Comments and trailing commas are usual here.
  "compilerOptions": { "plugins": [{ "name": "next" }, { "name": "gql.tada/ts-plugin", ${entry} },], /* "//" */ },
}`;
