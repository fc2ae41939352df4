import {
  type GraphQLInterfaceType,
  type GraphQLObjectType,
  type GraphQLSchema,
  isInterfaceType,
  isObjectType,
} from 'graphql';
import { cached } from '../core/collections.js';
import type { Finding } from '../core/finding.js';
import { placeOfName } from '../core/source.js';
import { listWords } from '../core/text.js';
import { argumentCoordinate, memberCoordinate } from './coordinates.js';
import { invalidSchema } from './violations.js';

type Implementer = GraphQLObjectType | GraphQLInterfaceType;

const MAX_GAPS = 1000;
const MAX_NAMED = 3;

/**
 * graphql-js makes an error for each field, argument and interface that a type lacks of its interfaces, and these can
 * number the square of the schema's size. Past a limit, each such type gets one finding here, and is changed so that
 * graphql-js does not compare it with its interfaces.
 */
export function summarizeExcessGaps(built: GraphQLSchema): Finding[] {
  const findings: Finding[] = [];
  const summarized: Implementer[] = [];
  let room = MAX_GAPS;
  for (const type of Object.values(built.getTypeMap())) {
    if (!isObjectType(type) && !isInterfaceType(type)) continue;
    const gaps: string[] = [];
    for (const gap of gapsOf(type)) if (gaps.push(gap) > Math.max(room, MAX_NAMED)) break;
    room -= gaps.length;
    if (room >= 0 || gaps.length === 0) continue;
    summarized.push(type);
    const named = gaps.length > MAX_NAMED ? [...gaps.slice(0, MAX_NAMED), 'more'] : gaps;
    findings.push(
      invalidSchema({
        severity: 'error',
        message: `${type.name} lacks what its interfaces require: ${listWords(named)}.`,
        help: `After ${MAX_GAPS} such errors, each type gets one. Correct them to see the rest.`,
        ...placeOfName(type.astNode),
      }),
    );
  }
  for (const type of summarized) type.getInterfaces = () => [];
  return findings;
}

const fieldNames = new WeakMap<GraphQLInterfaceType, string[]>();

/** The coordinates of what a type's interfaces have and it lacks. */
function* gapsOf(type: Implementer): Generator<string> {
  const interfaces = new Set(type.getInterfaces());
  for (const parent of interfaces) {
    for (const ancestor of parent.getInterfaces()) if (!interfaces.has(ancestor)) yield ancestor.name;
    const required = parent.getFields();
    for (const name of cached(fieldNames, parent, () => Object.keys(required))) {
      const own = type.getFields()[name];
      if (!own) {
        yield memberCoordinate(parent.name, name);
        continue;
      }
      for (const argument of required[name]?.args ?? []) {
        if (own.args.some((each) => each.name === argument.name)) continue;
        yield argumentCoordinate(memberCoordinate(parent.name, name), argument.name);
      }
    }
  }
}
