// How a schema says how long a list is. https://ibm.github.io/graphql-specs/cost-spec.html
import { type ConstDirectiveNode, type FieldDefinitionNode, Kind } from 'graphql';
import { federationNamesOf } from '../schema/federation.js';
import type { Schema } from '../schema/model.js';
import { type Annotated, argumentValueOf, nameOf } from '../schema/nodes.js';

/** The arguments that set the size of a page wherever they stand. */
export const SIZE_ARGUMENTS: readonly string[] = ['first', 'last', 'limit'];

/** What `@listSize` says of a field. */
export interface ListSize {
  assumedSize: number | undefined;
  /** The arguments that set the size. One inside an input is written as a path, `page.size`. */
  slicingArguments: string[];
  /** The lists that have the size, where the field itself gives a page that holds them. */
  sizedFields: string[];
}

/** The specification's weight is a string, and federation's is an Int. */
function numberArgumentOf(directive: ConstDirectiveNode | undefined, name: string): number | undefined {
  const value = argumentValueOf(directive, name);
  const isWritten = value?.kind === Kind.INT || value?.kind === Kind.FLOAT || value?.kind === Kind.STRING;
  return isWritten && Number.isFinite(Number(value.value)) ? Number(value.value) : undefined;
}

function stringsArgumentOf(directive: ConstDirectiveNode, name: string): string[] {
  const value = argumentValueOf(directive, name);
  const items = value?.kind === Kind.LIST ? value.values : [value];
  return items.flatMap((item) => (item?.kind === Kind.STRING ? [item.value] : []));
}

/** Reads `@cost` and `@listSize`, under the names that a subgraph imports them by. */
export class CostDirectives {
  readonly #cost: string[];
  readonly #listSize: string[];

  constructor(schema: Schema) {
    this.#cost = federationNamesOf(schema, 'cost');
    this.#listSize = federationNamesOf(schema, 'listSize');
  }

  weightOf(node: Annotated | undefined): number | undefined {
    const directive = node?.directives?.find((each) => this.#cost.includes(nameOf(each)));
    return numberArgumentOf(directive, 'weight');
  }

  listSizeOf(field: FieldDefinitionNode): ListSize | undefined {
    const directive = field.directives?.find((each) => this.#listSize.includes(nameOf(each)));
    if (!directive) return undefined;
    return {
      assumedSize: numberArgumentOf(directive, 'assumedSize'),
      slicingArguments: stringsArgumentOf(directive, 'slicingArguments'),
      sizedFields: stringsArgumentOf(directive, 'sizedFields'),
    };
  }
}
