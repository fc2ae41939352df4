import { type FieldNode, visit } from 'graphql';
import { append, cached, isRecord } from '../../core/collections.js';
import { messageOf } from '../../core/errors.js';
import { oneLine } from '../../core/text.js';
import { formatCoordinate } from '../../schema/coordinates.js';
import { fieldOf, isListType } from '../../schema/lookup.js';
import type { Schema } from '../../schema/model.js';
import { nameOf } from '../../schema/nodes.js';
import { type Reading, readQuery, writeResult } from '../apollo/access.js';
import type { RealCache, Store } from '../apollo/model.js';
import { type Difference, differencesOf } from './differences.js';
import { Explainer, type ExplainerParts } from './explain.js';
import { type Fault, isProven, type ReplayOperation, type Run } from './model.js';
import { ObservedCache, type Throw } from './observed-cache.js';
import { Tracer } from './trace.js';

/** Beyond these, the differences of one reading have the same few causes. */
const MAX_DIFFERENCES = 2000;

/** What a run leaves in an empty cache. */
export interface Baseline {
  store: Store;
  /** Only a query is read back. */
  reading: Reading | undefined;
}

export type LeftOut = ExplainerParts['isLeftOut'];

/** Writes runs to a real cache in some order, reads them back, and keeps the faults. */
export class Replayer {
  readonly observed: ObservedCache;
  readonly faults: Fault[] = [];
  readonly #parts: ExplainerParts;
  readonly #isLeftOut: LeftOut;
  readonly #baselines = new WeakMap<Run, Baseline>();
  readonly #victims = new Map<string, ReplayOperation[]>();
  /** The types and fields whose policies have thrown, by the cache's names. */
  readonly #thrown = new Set<string>();
  /** The run that the cache holds, if it holds only one. */
  #alone: Run | undefined;

  constructor(schema: Schema, cache: RealCache, isLeftOut: LeftOut) {
    this.observed = new ObservedCache(cache);
    this.#isLeftOut = isLeftOut;
    this.#parts = {
      schema,
      observed: this.observed,
      tracer: new Tracer(schema, this.observed),
      isLeftOut: (type, member) =>
        isLeftOut(type, member) || this.#thrown.has(formatCoordinate({ type, member })),
    };
  }

  /** Whether an error is known at a coordinate: for one operation, or for any. */
  knows(coordinate: string, operation?: ReplayOperation): boolean {
    const victims = this.#victims.get(coordinate);
    return victims !== undefined && (!operation || victims.includes(operation));
  }

  keep(faults: readonly Fault[]): void {
    for (const fault of faults) {
      const { coordinate, site } = fault;
      this.faults.push(fault);
      if (isProven(fault) && !this.knows(coordinate, site.run.operation))
        append(this.#victims, coordinate, site.run.operation);
    }
  }

  /** Plays a run alone, once, and keeps its faults. */
  baselineOf(run: Run): Baseline {
    return cached(this.#baselines, run, () => {
      const order = [run];
      this.#alone = undefined;
      this.observed.clear();
      const faults = this.#write(run, order);
      const reading = run.request.kind === 'query' ? this.#read(run, order, faults) : undefined;
      if (reading) faults.push(...this.#explain(run, order, differencesOf(run.result, reading)));
      this.keep(faults);
      this.#alone = run;
      return { store: this.observed.cache.extract(), reading };
    });
  }

  /** The faults that show when some runs are written in order, and that the readers among them do not have alone. */
  play(order: readonly Run[], readers: readonly Run[] = order): Fault[] {
    // The first run goes last, so that the cache may still hold it.
    const baselines = readers
      .toReversed()
      .map((run) => [run, this.baselineOf(run)] as const)
      .reverse();
    const isStarted = this.#alone === order[0];
    this.#alone = undefined;
    if (!isStarted) this.observed.clear();
    const faults = order.slice(isStarted ? 1 : 0).flatMap((run) => this.#write(run, order));
    for (const [run, { reading: before }] of baselines) {
      if (!before) continue;
      const after = this.#read(run, order, faults);
      faults.push(...this.#explain(run, order, differencesOf(before.data, after, before.missing)));
    }
    return faults;
  }

  #write(run: Run, order: readonly Run[]): Fault[] {
    this.observed.takeThrows();
    writeResult(this.observed.cache, run.request, run.result);
    return this.#throwsOf(run, order);
  }

  #read(run: Run, order: readonly Run[], faults: Fault[]): Reading {
    this.observed.takeThrows();
    const reading = readQuery(this.observed.cache, run.request);
    faults.push(...this.#throwsOf(run, order));
    return reading;
  }

  #explain(run: Run, order: readonly Run[], differences: readonly Difference[]): Fault[] {
    if (differences.length === 0) return [];
    const explainer = new Explainer(this.#parts, run, order);
    return differences.slice(0, MAX_DIFFERENCES).flatMap((difference) => explainer.explain(difference) ?? []);
  }

  #throwsOf(run: Run, order: readonly Run[]): Fault[] {
    return this.observed.takeThrows().flatMap((thrown): Fault[] => {
      const { setting, typename, field, error } = thrown;
      // Apollo itself ignores a throw while it identifies the root, which no field selects.
      const node = field ?? fieldWith(run, thrown);
      if (!node) return [];
      const member = field && nameOf(field);
      if (this.#isLeftOut(typename, member)) return [];
      this.#thrown.add(formatCoordinate({ type: typename, member }));
      if (field && run.hasGaps) return [];
      const { schema } = this.#parts;
      const isRoot = typename === this.observed.cache.policies.rootTypenamesById[run.request.rootId];
      const type = (isRoot && schema.roots[run.request.kind]?.name.value) || typename;
      // Apollo goes on to quote the object, which may be a user's data.
      const [reason = ''] = messageOf(error).split(/ from \{|\n/);
      const proven = isCacheFault(thrown, run, isListField(schema, type, member));
      const coordinate = formatCoordinate({ type, member });
      return [
        {
          kind: 'threw',
          setting,
          reason: oneLine(reason, 200),
          isProven: proven,
          coordinate,
          site: { run, node },
          order,
        },
      ];
    });
  }
}

function isListField(schema: Schema, type: string, name: string | undefined): boolean {
  const field = name === undefined ? undefined : fieldOf(schema, type, name);
  return field !== undefined && isListType(field.type);
}

function fieldWith({ request }: Run, { selectionSet }: Throw): FieldNode | undefined {
  let found: FieldNode | undefined;
  visit(request.query, {
    Field(node) {
      if (node.selectionSet === selectionSet) found = node;
    },
  });
  return found;
}

/** A function may also throw because there is no browser around it, or because it parses a value that is made up. */
function isCacheFault({ error, field, setting }: Throw, { mocks }: Run, isList: boolean): boolean {
  if (error instanceof ReferenceError) return false;
  if (!mocks) return true;
  const message = messageOf(error);
  const name = isRecord(error) ? String(error.name) : '';
  // Mocks hold no null, so one comes from something like a `match` that failed.
  const isOfParsing =
    /^(?:Syntax|Range|URI|InvalidCharacter)Error$/.test(name) || /\bof null\b|^Invalid URL/.test(message);
  const isOfLeaf = field !== undefined && !field.selectionSet && !(isList && setting === 'merge');
  return !isOfParsing && !isOfLeaf;
}
