import { append, uniqueBy } from '../../core/collections.js';
import { memberCoordinate } from '../../schema/coordinates.js';
import { fieldNameOf, typenameOf } from '../snapshot/model.js';
import type { Fault, Run } from './model.js';
import type { Replayer } from './replayer.js';

/** How many different values of one slot are written over each query that reads it. */
const MAX_WRITERS = 4;

interface SlotWrite {
  run: Run;
  coordinate: string;
  /** The stored value as text. */
  value: string;
}

function writesBySlot(replayer: Replayer, runs: readonly Run[]): SlotWrite[][] {
  const slots = new Map<string, SlotWrite[]>();
  for (const run of runs) {
    for (const [id, record = {}] of Object.entries(replayer.baselineOf(run).store)) {
      for (const [key, value] of Object.entries(record)) {
        const coordinate = memberCoordinate(typenameOf(record) ?? '', fieldNameOf(key));
        append(slots, `${id} ${key}`, { run, coordinate, value: JSON.stringify(value) });
      }
    }
  }
  return [...slots.values()];
}

/** Plays the pairs of runs that store different values in one slot. In a longer order, a third run could hide their loss. */
export function playPairs(replayer: Replayer, runs: readonly Run[]): void {
  const played = new Map<Run, Run[]>();
  for (const writes of writesBySlot(replayer, runs)) {
    const values = uniqueBy(writes, ({ value }) => value).slice(0, MAX_WRITERS);
    for (const { run: reader, coordinate, value } of writes.filter(
      ({ run }) => run.request.kind === 'query',
    )) {
      for (const { run: writer } of values.filter((other) => other.value !== value)) {
        if (replayer.knows(coordinate, reader.operation) || played.get(reader)?.includes(writer)) continue;
        append(played, reader, writer);
        replayer.keep(replayer.play([reader, writer]));
      }
    }
  }
}

/** The same fault in an order from which no run can be taken out. */
function shorten(replayer: Replayer, fault: Fault): Fault {
  const { kind, coordinate, site } = fault;
  let shortest = fault;
  for (let size = Math.ceil(fault.order.length / 2); size > 0; size = Math.floor(size / 2)) {
    for (let start = 0; start < shortest.order.length; ) {
      const order = shortest.order.filter(
        (run, index) => run === site.run || index < start || index >= start + size,
      );
      const faults = order.length < shortest.order.length ? replayer.play(order, [site.run]) : [];
      const same = faults.find((each) => each.kind === kind && each.coordinate === coordinate);
      if (same) shortest = same;
      else start += size;
    }
  }
  return shortest;
}

/** Writes all the runs to one cache, and reads each query back. This finds what takes three runs or more. */
export function playAll(replayer: Replayer, runs: readonly Run[]): void {
  const seen = new Set(replayer.faults.map(({ kind, coordinate }) => `${kind} ${coordinate}`));
  for (const fault of replayer.play(runs)) {
    const key = `${fault.kind} ${fault.coordinate}`;
    replayer.keep([seen.has(key) || replayer.knows(fault.coordinate) ? fault : shorten(replayer, fault)]);
    seen.add(key);
  }
}
