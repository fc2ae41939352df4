import { capitalize } from '../../core/text.js';
import type { Definition, Model, Operation, SchemaField, Shape } from '../model/types.js';
import { Names, nameIn, Scope } from '../names.js';
import { RESERVED } from './syntax.js';

export const fragmentName = (name: string): string => `${name}Fragment`;

const resultName = (name: string, { kind }: Operation): string => name + capitalize(kind);

const joined = <Item>(...parts: Names<Item>[]): Names<Item> =>
  new Names(parts.flatMap((part) => [...part.entries()]));

function nameShapes(scope: Scope, ...roots: Names<Definition>[]): Names<Shape> {
  const shapes = [...joined(...roots).entries()].flatMap(([definition, root]) =>
    definition.shapes.map((shape): [Shape, string] => {
      const steps = shape.path.map(({ name, isVariant }) => (isVariant ? `On${name}` : name));
      return [shape, steps.length === 0 ? root : scope.claim([root, ...steps].join('_'))];
    }),
  );
  return new Names(shapes);
}

/**
 * Names keep the spelling of the documents, so two definitions with different names never want the same one. What
 * operations use is named first, so that no other fragment and no type of the schema moves one of those names.
 */
export class FileNames {
  readonly types: Names<string>;
  readonly fragments: Names<Definition>;
  readonly variables: Names<Operation>;
  readonly shapes: Names<Shape>;
  readonly args: Names<SchemaField>;
  readonly documents: Names<Definition>;
  readonly texts: Names<Operation>;
  readonly nodes: Names<Definition>;

  /** `globalNames` are those that mapped scalars use, such as `Date`, which no generated type may hide. */
  constructor(model: Model, globalNames: readonly string[], hasEnumValues: boolean) {
    const { operations, fragments, composites } = model;
    const reached = new Set(operations.flatMap((operation) => operation.fragments));
    const types = new Scope((name) => RESERVED.has(name), globalNames);
    const leaves = types.claimAll(model.allTypeNames, String);
    const used = types.claimAll(
      fragments.filter((each) => reached.has(each)),
      nameIn,
      fragmentName,
    );
    const results = types.claimAll(operations, nameIn, resultName);
    this.variables = types.claimAll(operations, nameIn, (name, each) => `${resultName(name, each)}Variables`);
    const usedShapes = nameShapes(types, used, new Names<Definition>(results.entries()));
    const others = types.claimAll(
      fragments.filter((each) => !reached.has(each)),
      nameIn,
      fragmentName,
    );
    this.fragments = joined(used, others);
    this.shapes = joined(usedShapes, nameShapes(types, others));
    this.types = joined(leaves, types.claimAll(composites.map(nameIn), String));
    this.args = new Names(
      composites.flatMap(({ name, fields }) =>
        fields
          .filter(({ args }) => args.length > 0)
          .map((field): [SchemaField, string] => [
            field,
            types.claim(`${name}${capitalize(field.name)}Args`),
          ]),
      ),
    );

    const enums = hasEnumValues ? model.types.filter(({ kind }) => kind === 'enum') : [];
    const values = new Scope(
      (name) => RESERVED.has(name),
      enums.map(({ name }) => leaves.of(name)),
    );
    const ofOperations = values.claimAll<Definition>(operations, nameIn, (name) => `${name}Document`);
    this.texts = values.claimAll(operations, nameIn, (name) => `${name}Text`);
    this.nodes = values.claimAll(fragments, nameIn, (name) => `${name}FragmentNode`);
    const ofFragments = values.claimAll(
      fragments,
      (each) => this.fragments.of(each),
      (name) => `${name}Doc`,
    );
    this.documents = joined(ofOperations, ofFragments);
  }
}
