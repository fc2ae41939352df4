import type { Finding } from '../../core/finding.js';
import type { Workspace } from '../../load/workspace.js';
import type { ClientSchemaOption, ProjectOptions } from '../../project/request.js';
import type { RulesOption } from '../../project/rules/written.js';
import type { Survey, SurveyedProject } from '../../project/survey.js';
import type { DiffOptions } from '../diff.js';
import type { CommandPreparer } from '../generates/commands.js';
import type { Baselines } from './baselines.js';
import type { CacheMentions } from './cache-mentions.js';
import type { Graphs } from './graphs.js';

export interface CheckOptions
  extends ProjectOptions,
    ClientSchemaOption,
    RulesOption,
    Pick<DiffOptions, 'failOn' | 'allowDeprecatedRemoval'> {
  /** @internal As for `diff`. */
  skipWitnesses?: boolean;
  /** Compare with the merge base of this revision and `HEAD`. Default: what CI names, or else the default branch. */
  base?: string;
  /** Run only these of `validate`, `lint`, `cache-lint`, `compose`, `generates` and `diff`. */
  only?: readonly string[];
  /** Leave these checks out. */
  skip?: readonly string[];
  /** Fail when more warnings than this, of all checks together, are not accepted. */
  maxWarnings?: number;
  /** @internal Without it, the commands in `generates` cannot be run. */
  prepareCommand?: CommandPreparer;
}

/** What every step starts from. */
export interface CheckRun extends Pick<Survey, 'unlisted' | 'uncovered'>, Graphs {
  workspace: Workspace;
  options: CheckOptions;
  /** Every project, also those that could not be loaded. */
  all: readonly SurveyedProject[];
  /** Those that were loaded. */
  projects: readonly SurveyedProject[];
  /** What no step looked at, which the report counts as unchecked. */
  leftOut: Finding[];
  cacheMentions: CacheMentions;
  baselines: Baselines;
}
