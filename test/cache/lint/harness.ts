import { buildSchema } from 'graphql';
import { readCacheConfig } from '../../../src/cache/config/read.js';
import { lintCache } from '../../../src/cache/lint/index.js';
import { simulateOperations } from '../../../src/cache/store/operations.js';
import { Policies } from '../../../src/cache/store/policies.js';
import { documentsOf, inputOf } from '../../support/documents.js';
import { schemaOf } from '../../support/schema.js';
import { optionsSource } from '../oracle/judge.js';

const IMPORTS =
  "import { concatPagination, offsetLimitPagination, relayStylePagination } from '@apollo/client/utilities';";

export async function lintWith(config, { sdl, operations }) {
  const policies = new Policies(schemaOf(sdl), config);
  return lintCache(policies, simulateOperations(await documentsOf(operations), policies).variants);
}

/** `options` is the source of the inside of the cache's options. */
export async function configOf({ sdl, options = '' }) {
  const source = `${IMPORTS}\nnew InMemoryCache(${optionsSource(buildSchema(sdl), options)});`;
  const { config } = await readCacheConfig(inputOf({ 'cache.ts': source }, 'cache.ts'));
  return config;
}

/** The findings for an app as the oracle takes it. */
export const lint = async (app) => lintWith(await configOf(app), app);

const inShort = (findings, wanted) =>
  findings
    .filter(({ severity }) => severity === wanted)
    .map(({ code, coordinate }) => `${code} ${coordinate}`);

export const errorsIn = (findings) => inShort(findings, 'error');
export const warningsIn = (findings) => inShort(findings, 'warning');
