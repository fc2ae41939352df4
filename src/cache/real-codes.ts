// The codes of the commands that use a real cache: `cache replay`, and `run --cache`.
export { policyNotRun } from './config/not-run.js';
export { cacheMiss } from './file/results.js';
export { notReadBack, notReplayed, policyThrew } from './replay/findings.js';
