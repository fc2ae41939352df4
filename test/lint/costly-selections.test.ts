import { buildSchema } from 'graphql';
import { expect, test } from 'vitest';
import { ALL_SELECTIONS } from '../../src/documents/selections/filter.js';
import { CostEstimate } from '../../src/lint/cost.js';
import { CostlySelections } from '../../src/lint/costly-selections.js';
import { objectTypesOf } from '../../src/schema/lookup.js';
import { documentsOf } from '../support/documents.js';
import { seededRandom, seeds } from '../support/random.js';
import { randomOperation } from '../support/random-operation.js';
import { schemaOf } from '../support/schema.js';

const SDL = `
directive @cost(weight: String!) on FIELD_DEFINITION | OBJECT | SCALAR | ARGUMENT_DEFINITION
scalar Scan @cost(weight: "3")
type Query { item: Item, hits(first: Int): [Hit], total: Int, report: Int @cost(weight: "2.5") }
interface Item { id: ID, title(language: String): String, next: Item }
union Hit = Book | Film | Map
type Book implements Item { id: ID, title(language: String): String, next: Item, cover: Scan, hits: [Hit] }
type Film implements Item @cost(weight: "5") { id: ID, title(language: String): String, next: Film }
type Map implements Item @cost(weight: "0") { id: ID, title(language: String @cost(weight: "7")): String, next: Item }
type Game implements Item @cost(weight: "2") { id: ID @cost(weight: "4"), title(language: String): String, next: Item }`;

/** Reads every selection, and tries every type. */
class EverySelection extends CostlySelections {
  filter = ALL_SELECTIONS;

  typesToTry(typeName) {
    return objectTypesOf(this.schema, typeName);
  }
}

test('leaving out what cannot add to a cost changes no cost', async () => {
  const [schema, built] = [schemaOf(SDL), buildSchema(SDL)];
  const costs = new Set();
  for (const seed of seeds(Number(process.env.GQLT_FUZZ_RUNS ?? 300))) {
    const { text } = randomOperation(built, seededRandom(seed), { depth: 4 });
    const documents = await documentsOf(text);
    const [plain, short] = [EverySelection, CostlySelections].map((Selections) => {
      const selections = new Selections(schema, documents, documents.operations);
      return new CostEstimate(selections, documents.operations[0], { pageSize: 100, listSize: 10 }).total();
    });
    expect(short, `seed ${seed}\n${text}`).toBe(plain);
    costs.add(plain);
  }
  expect(costs.size).toBeGreaterThan(30);
});
