// Preloaded by `npm run test:graphql-17`, so that installed packages get graphql 17 too, as in a user's project.
import { registerHooks } from 'node:module';

registerHooks({
  resolve(specifier, context, next) {
    if (!/^graphql(?:-17)?(?:\/|$)/.test(specifier)) return next(specifier, context);
    // graphql 17 ships several builds whose classes do not mix. Node picks this one outside tests.
    const { url } = next(specifier.replace(/^graphql(?:-17)?/, 'graphql-17'), context);
    return { url: url.replace('/__dev__/', '/'), shortCircuit: true };
  },
});
