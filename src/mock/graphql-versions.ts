// The calls into graphql-js's executor that differ between versions 16 and 17.
import type { DocumentNode, ExecutionArgs, ExecutionResult, GraphQLError } from 'graphql';
import * as graphql from 'graphql';
import { cached } from '../core/collections.js';

type Validate = (args: ExecutionArgs) => ExecutionArgs | GraphQLError[];

interface Since17 {
  validateExecutionArgs: Validate;
  validateSubscriptionArgs: Validate;
  executeRootSelectionSet: typeof graphql.execute;
}

const since17 = graphql.versionInfo.major >= 17 ? (graphql as unknown as Since17) : undefined;

const nonIncremental = new WeakMap<DocumentNode, DocumentNode>();

function withoutIncrementalDirectives(document: DocumentNode): DocumentNode {
  return cached(nonIncremental, document, () =>
    graphql.visit(document, {
      Directive: ({ name }) => (['defer', 'stream'].includes(name.value) ? null : undefined),
    }),
  );
}

/** One whole result, even with `@defer` or `@stream`. graphql 17's own `execute` refuses a schema that has them. */
export async function execute(args: ExecutionArgs): Promise<ExecutionResult> {
  if (!since17) return graphql.execute(args);
  const validated = since17.validateExecutionArgs({
    ...args,
    document: withoutIncrementalDirectives(args.document),
  });
  return Array.isArray(validated) ? { errors: validated } : since17.executeRootSelectionSet(validated);
}

export async function createSourceEventStream(
  args: ExecutionArgs,
): Promise<AsyncIterable<unknown> | ExecutionResult> {
  const validated = since17?.validateSubscriptionArgs(args) ?? args;
  return Array.isArray(validated) ? { errors: validated } : graphql.createSourceEventStream(validated);
}
