import { cached, groupBy } from '../../core/collections.js';
import type { Finding } from '../../core/finding.js';
import type { Documents } from '../../documents/model.js';
import type { Schema } from '../../schema/model.js';
import { findErrors } from '../../validation/index.js';
import { buildModel, type OperationSource } from '../model/build.js';
import type { ModelStyle } from '../model/style.js';
import type { Definition, Model } from '../model/types.js';
import { nameIn, wordSet } from '../names.js';
import { chooseOperations, findFragmentArguments, unnamedOperation } from '../operations.js';
import { failOnErrors, nameClash } from '../target.js';

/** GraphQL Code Generator does not look for these, and they leave the types right, so they only warn. */
const TOLERATED = wordSet(`unused-variable unknown-directive missing-import ${unnamedOperation.code}`);

const asWarning = (finding: Finding): Finding => ({ ...finding, severity: 'warning' });

/** A run of `generates` takes no `--ignore`. */
const withHelpForConfig = (finding: Finding): Finding =>
  finding.code === unnamedOperation.code
    ? { ...finding, help: 'Name it, or leave its file out of `documents`.' }
    : finding;

/** A schema and its documents, checked once and turned into models for any number of outputs. */
export class PluginInputs {
  readonly schema: Schema;
  readonly documents: Documents;
  readonly #models = new Map<string, Model>();
  #checked: { operations: OperationSource[]; unreadable: Finding[]; invalid: Finding[] } | undefined;

  constructor(schema: Schema, documents: Documents) {
    this.schema = schema;
    this.documents = documents;
  }

  /** Fails on errors in the documents, and returns the warnings. */
  check(skipsValidation: boolean): Finding[] {
    const { unreadable, invalid } = this.#check();
    const findings = [...unreadable, ...(skipsValidation ? invalid.map(asWarning) : invalid)].map(
      (finding) => (TOLERATED.has(finding.code) ? asWarning(finding) : finding),
    );
    failOnErrors(findings);
    return findings;
  }

  wholeSchema(): Model {
    return cached(this.#models, 'schema', () =>
      buildModel(this.schema, { style: { spreads: 'merge' }, operations: [], wholeSchema: true }),
    );
  }

  /** Every named operation and every fragment. */
  model(style: ModelStyle): Model {
    return cached(this.#models, JSON.stringify(style), () => {
      const { fragments, lookup } = this.documents;
      const more = { fragments: fragments.map(({ node }) => node), lookup };
      const model = buildModel(this.schema, { style, operations: this.#check().operations, more });
      failOnErrors([...groupBy(model.fragments, nameIn).values()].flatMap(findNamesakes));
      return model;
    });
  }

  #check(): { operations: OperationSource[]; unreadable: Finding[]; invalid: Finding[] } {
    if (this.#checked) return this.#checked;
    const { schema, documents } = this;
    const { sources, findings } = chooseOperations(documents, [], { keepsLocal: true });
    const unreached = findFragmentArguments(documents.unreached);
    const invalid = findErrors(schema, documents).map(({ finding }) => finding);
    this.#checked = {
      operations: sources,
      unreadable: [...documents.findings, ...findings.map(withHelpForConfig), ...unreached],
      invalid,
    };
    return this.#checked;
  }
}

function findNamesakes([first, ...others]: readonly [Definition, ...Definition[]]): Finding[] {
  return others.map(({ name, place }) =>
    nameClash({
      severity: 'error',
      message: `Two different fragments are named ${name}, and only one can have that name in generated code.`,
      help: 'Rename one.',
      ...place,
      related: [{ message: 'The other one is here.', ...first.place }],
    }),
  );
}
