import { parseSync, Visitor } from 'oxc-parser';
import { expect, test } from 'vitest';
import { parseNatively, programIn, stringsIn, templatesIn } from '../../src/javascript/oxc-internals.js';

const CODE = [
  "import { a } from './a'; // `not a template`",
  'const é = "😀 \\" `", empty = ``;',
  `const b = gql\`{ \${a} "x" \${f(\`inner \${1}\`)} }\`;`,
  'const trap = \'"tail":true,"start":1,"end":2}\';',
  'export const C = () => <p title="t">`text`</p>;',
].join('\n');

const expected = parseSync('', CODE, { lang: 'tsx', astType: 'js', preserveParens: false });

test("the binding gives what oxc's public API gives", async () => {
  const { program, module, comments, errors } = await parseNatively(CODE, 'tsx');

  expect(programIn(program)).toEqual(expected.program);
  expect([module, comments, errors]).toEqual([expected.module, expected.comments, []]);
});

test('a search of the serialised tree finds the templates and strings that a walk finds', async () => {
  const templates = new Map();
  const strings = [];
  new Visitor({
    TemplateLiteral(node) {
      templates.set(
        node.start,
        node.quasis.map(({ value }) => value.raw),
      );
    },
    Literal({ value, raw }) {
      if (typeof value === 'string') strings.push(raw.slice(1, -1));
    },
  }).visit(expected.program);
  const { program } = await parseNatively(CODE, 'tsx');
  const textOf = ({ start, end }) => CODE.slice(start, end);

  expect([templates.size, strings.length]).toEqual([3, 4]);
  expect(new Map([...templatesIn(program)].map(([start, pieces]) => [start, pieces.map(textOf)]))).toEqual(
    templates,
  );
  expect(stringsIn(program).map(textOf)).toEqual(strings);
});
