import { describe, expect, it } from 'vitest';
import { awkwardProject, HOSTILE } from './support/awkward.js';
import {
  codeOf,
  cornerCode,
  DEFAULTS,
  githubProject,
  hidingCode,
  inventedProject,
  petCode,
  withReplies,
} from './support/generate.js';
import { fixture } from './support/server.js';
import { COMPILER_TIMEOUT, cargo, converse, need, run } from './support/tools.js';

/** Rust has no field for `__typename`, and writes a field that was absent as null. */
function comparable(value) {
  if (Array.isArray(value)) return value.map(comparable);
  if (typeof value !== 'object' || value === null) return value;
  const kept = Object.entries(value).filter(([key, inner]) => key !== '__typename' && inner !== null);
  return Object.fromEntries(kept.map(([key, inner]) => [key, comparable(inner)]));
}

describe('generated Rust', { timeout: COMPILER_TIMEOUT }, () => {
  it('talks to graphql-js, under each option', async (context) => {
    need(context, 'rust');
    const echo = { operations: ['Echo'] };
    const files = {
      'src/main.rs': fixture('client.rs'),
      'src/pets.rs': await petCode('rust', {
        responseDerives: ['Debug, PartialEq'],
        scalars: { Date: 'String' },
      }),
      'src/omitting.rs': await petCode('rust', { ...echo, nullableInputs: 'omit', graphqlClient: true }),
      'src/tristate.rs': await petCode('rust', {
        ...echo,
        nullableInputs: 'tristate',
        variablesDerives: ['Default,Deserialize'],
      }),
      'src/closed.rs': await petCode('rust', {
        operations: ['Search', 'FindPet'],
        exhaustive: true,
        normalization: 'rust',
        moduleVisibility: 'crate',
        responseDerives: ['std::fmt::Debug'],
        customScalarsModule: 'crate::mine',
        externalTypes: { Color: 'crate::mine::Color', PetCardKeeper: 'super::super::mine::Name' },
      }),
      'trait/src/lib.rs': fixture('graphql-client.rs'),
      'trait/Cargo.toml':
        '[package]\nname = "graphql_client"\nversion = "0.0.0"\nedition = "2021"\n[dependencies]\nserde = "1"',
    };
    const { program } = cargo('client', ['build'], files, 'graphql_client = { path = "trait" }');
    const [search] = await converse(program);
    expect(search).toMatchObject({ operationName: 'Search', variables: { withAge: true, order: null } });
  });

  it('compiles whatever the names are, keeps them on the wire, and runs no description as a test', async (context) => {
    need(context, 'rust');
    const { sdl, document } = awkwardProject(0);
    const options = { variablesDerives: ['Default'], responseDerives: ['Default'] };
    const files = {
      'src/lib.rs': `
        #![deny(warnings)]
        pub mod words;
        /// \`\`\`
        /// let inputs = serde_json::to_value(awkward::words::everything::Inputs::new()).unwrap();
        /// assert!(["self", "Self", "fooBar", "foo_bar", "_"].iter().all(|key| inputs.get(key).is_some()));
        /// assert_eq!(inputs["quoted"].as_str().unwrap().as_bytes(), ${JSON.stringify([...Buffer.from(HOSTILE)])});
        /// \`\`\`
        pub struct Probe;`,
      'src/words.rs': await codeOf('rust', sdl, document, options),
    };
    expect(cargo('awkward', ['test', '--doc'], files).stdout).toContain('1 passed; 0 failed; 0 ignored');
  });

  it('finds a crate that is named like a scalar', async (context) => {
    need(context, 'rust');
    const files = {
      'src/lib.rs': '#![deny(warnings)] extern crate std as time; pub mod now;',
      'src/now.rs': await hidingCode('rust', {
        date: 'Vec<time::string::String>',
        time: 'time::time::Duration',
      }),
    };
    cargo('hiding', ['build'], files);
  });

  it('writes defaults, and loses nothing of replies to random operations on GitHub and random schemas', async (context) => {
    need(context, 'rust');
    const files = { 'src/corners.rs': await cornerCode('rust', { exhaustive: true }) };
    const cases = [];
    for (const [index, project] of [
      githubProject(10),
      inventedProject(8, 1),
      inventedProject(8, 2),
    ].entries()) {
      const options = { responseDerives: ['Serialize'] };
      files[`src/project${index}.rs`] = await codeOf('rust', project.schema, project.documents, options);
      for (const { name, data } of await withReplies(project))
        cases.push({ path: `project${index}::${name.toLowerCase()}`, data });
    }
    files['src/main.rs'] = `
      #![deny(warnings)]
      mod corners; mod project0; mod project1; mod project2;
      fn again<T: serde::Serialize + serde::de::DeserializeOwned>() {
          let mut line = String::new();
          std::io::stdin().read_line(&mut line).unwrap();
          println!("{}", serde_json::to_string(&serde_json::from_str::<T>(&line).unwrap()).unwrap());
      }
      fn main() { println!("{}", serde_json::json!(corners::corners::Defaults::new())); ${cases.map(({ path }) => `again::<${path}::ResponseData>();`).join('\n')} }`;
    const input = cases.map(({ data }) => `${JSON.stringify(data)}\n`).join('');
    const [defaults, ...lines] = run(cargo('random', ['build'], files).program, [], { input })
      .trim()
      .split('\n');
    expect(JSON.parse(defaults)).toMatchObject(DEFAULTS);
    expect(lines.map((line) => comparable(JSON.parse(line)))).toEqual(
      cases.map(({ data }) => comparable(data)),
    );
  });
});
