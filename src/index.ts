/// <reference types="node" preserve="true" />

// The library. Everything exported here is a promise: it keeps working in every later release.

export type { FetchPolicy } from './api/cache/fetch-policy.js';
export { type CacheCheckOptions, type CacheCheckResult, cacheCheck } from './api/cache-check.js';
export { type CacheEvictOptions, type CacheEvictResult, cacheEvict } from './api/cache-evict.js';
export { type CacheLintOptions, type CacheLintResult, cacheLint } from './api/cache-lint.js';
export { type CachePoliciesOptions, cachePolicies, type PolicyFormat } from './api/cache-policies.js';
export { type CacheReplayOptions, type CacheReplayResult, cacheReplay } from './api/cache-replay.js';
// commands/library.ts replaces this one with a `check` that can run the commands in `generates`.
export { check } from './api/check.js';
export type { FullCheckResult } from './api/checks/result.js';
export type { CheckOptions } from './api/checks/run.js';
export { type CodegenOptions, codegen } from './api/codegen.js';
export { type ComposeOptions, compose, type SubgraphSources } from './api/compose.js';
export { type CoverageOptions, coverage } from './api/coverage.js';
export { type DiffOptions, diff } from './api/diff.js';
export { hash } from './api/hash.js';
export { type InitOptions, type InitResult, init } from './api/init.js';
export { type IntrospectOptions, introspect, type SchemaFormat } from './api/introspect.js';
export { type LintOptions, lint } from './api/lint.js';
export { loadSchema } from './api/load-schema.js';
export { type ManifestOptions, persistedQueryManifest } from './api/manifest.js';
export { possibleTypes } from './api/possible-types.js';
export { type GraphQLResponse, type RunOptions, type RunResponse, run } from './api/run.js';
export { type RunningServer, type ServeOptions, serve } from './api/serve.js';
export { type StitchOptions, stitch } from './api/stitch.js';
export { type ValidateOptions, validate } from './api/validate.js';
export type { CheckResult, CheckStep, ProjectSummary } from './core/check-result.js';
export { CheckFailure, GqltError } from './core/errors.js';
export type { Finding, Place, Related, Severity, Witness } from './core/finding.js';
export { IncompleteRun } from './core/incomplete.js';
export type { Coverage } from './coverage/index.js';
export type { DiffResult, DiffSummary, FailOn } from './diff/gate.js';
export type { LintResult } from './lint/result.js';
export type { DocumentSource } from './load/documents/files.js';
export type { SchemaSource } from './load/schema/index.js';
export type { CommonOptions } from './load/workspace.js';
export type { ResolverModule } from './mock/module.js';
export type { PubSub } from './mock/pubsub.js';
export type { RuleLevel, RuleSetting } from './project/rules/written.js';
export type { ValidateResult } from './validation/result.js';
