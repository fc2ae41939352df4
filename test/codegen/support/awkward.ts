/** Keywords, macros, the names of the languages' own types and of the generated code's, and near twins. */
export const WORDS = `
  class delete namespace operator and not template typename register int linux errno assert stdin EOF NULL EINVAL
  INT_MAX _Bool _GNU_SOURCE std optional variant visit monostate Json json value text Id Box gqlt fragments Operation
  operation query request response result Variables ResponseData GraphqlError from_json to_json implementation chosen
  one Unknown UNKNOWN Other OTHER type self Self super crate gen async match fn new object Option Vec Result Some
  None Ok Err Default Error Object Serialize serde str u8 i64 S D QUERY graphql_types Array Date DocumentNode JsonValue
  TypedDocument string never undefined default function constructor prototype toString hasOwnProperty fooBar foo_bar
  FooBar FOO_BAR foo_bar_ On _ _1 _id id`
  .trim()
  .split(/\s+/);

/** Ends of comments and strings, line splices, trigraphs, doctests, compiler directives and hidden text. */
export const HOSTILE = [
  '*/ broken /* "quote" )" "# `tick` $' + '{x} \\',
  '??/',
  '```rust\npanic!()\n```\n\n    panic!()\n\n> ~~~\n> panic!()',
  'a\rb\u2028c\u202ed\u0000e \u{1f600} [link] <b>',
  '@ts-expect-error',
].join('\n');

const text = JSON.stringify(HOSTILE);
const each = (write) => WORDS.map(write).join('\n');

/** The words in turn name an enum, an input, a scalar or an object type. */
const KINDS = [
  (word) => `enum ${word} { A }`,
  (word) => `input ${word} { ${word}: ${word}, other: Int }`,
  (word) => `scalar ${word}`,
  (word) => `type ${word} implements Named { ${word}: Int, name: String, up: ${word} }`,
];

/** A schema and documents that use every word in every position. `shift` changes which kind of type a word names. */
export function awkwardProject(shift) {
  const kindOf = (index) => (index + shift) % KINDS.length;
  const isInput = (_word, index) => kindOf(index) !== 3;
  const objects = WORDS.filter((_word, index) => kindOf(index) === 3);
  const outputType = (word, index) => (kindOf(index) === 1 ? 'Words' : word);
  const inputFields = each((word, index) => `${word}: ${isInput(word, index) ? word : 'Words'}`);
  const sdl = `
    ${each((word, index) => `${text} ${KINDS[kindOf(index)](word)}`)}
    ${text} enum Words { ${each((word) => word)} ${text} old @deprecated(reason: ${text}) }
    ${text} input Inputs { ${inputFields} ${text} quoted: String! = ${text}, old: Int @deprecated(reason: ${text}) }
    input Choice @oneOf { ${inputFields} again: Choice, on: Inputs }
    interface Named { name: String }
    interface Worded { ${each((word) => `${word}: Int`)} }
    type Leaf implements Worded { ${each((word) => `${word}: Int`)} }
    union Any = ${objects.join(' | ')}
    type Thing {
      ${each((word, index) => `${word}: ${outputType(word, index)}`)}
      ${text} on: Int @deprecated(reason: ${text})
      leaf: Leaf
    }
    type Query {
      thing(inputs: Inputs, choice: Choice, quoted: String): Thing
      given(${inputFields}): Int
      any: Any
      named: Named
      worded: Worded
      root: Query
    }`;
  const document = `
    query Everything($inputs: Inputs = {Other: null}, $choice: Choice = {on: {quoted: "x"}}, $quoted: String! = ${text}) {
      thing(inputs: $inputs, choice: $choice, quoted: $quoted) {
        ${each((word, index) => (kindOf(index) === 3 ? `${word} { ${word} }` : word))}
        on
      }
      block: thing(quoted: """ \`a\` \${b} \\ ??/ \u202e )" """) { ${each((word) => `${word}: leaf { ${word} }`)} }
      any { ${objects.map((word) => `... on ${word} { ${word}: name }`).join(' ')} }
      named { on: name ${objects.map((word) => `... on ${word} { up { name } }`).join(' ')} }
      worded { ${each((word) => `...${word}`)} }
    }
    query Given(${each((word, index) => `$${word}: ${isInput(word, index) ? word : 'Words'}`)}) {
      given(${each((word) => `${word}: $${word}`)})
    }
    ${each((word) => `fragment ${word} on Leaf { ${word} }`)}
    ${each((word) => `query ${word} { ${word}: given }`)}`;
  return { sdl, document };
}
