import { spawnSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { isReserved } from '../../src/codegen/cpp/reserved.js';
import { folderWith } from '../support/folder.js';
import { awkwardProject } from './support/awkward.js';
import {
  codeOf,
  cornerCode,
  DEFAULTS,
  githubProject,
  hidingCode,
  petCode,
  rootFieldsOf,
  withReplies,
} from './support/generate.js';
import { fixture } from './support/server.js';
import { buildCpp, COMPILER_TIMEOUT, checkCpp, converse, need, run, STRICT_CPP } from './support/tools.js';

const scalars = { Date: 'std::string' };

const WITH_ABSEIL = ['-DWITH_ABSEIL', '-labsl_bad_variant_access', '-labsl_bad_optional_access'];

async function clientFiles(absl) {
  return {
    'main.cpp': fixture('client.cpp'),
    'check.hpp': fixture('check.hpp'),
    'pets.hpp': await petCode('cpp', { absl, scalars, namespace: 'pets' }),
    'omitting.hpp': await petCode('cpp', {
      absl,
      operations: ['Echo'],
      namespace: 'company::omitting',
      nullableInputs: 'omit',
    }),
    'tristate.hpp': await petCode('cpp', {
      absl,
      operations: ['Echo'],
      namespace: 'tristate',
      nullableInputs: 'tristate',
    }),
  };
}

function rootFieldFiles(absl) {
  const sdl = fixture('schema.graphql');
  return {
    'main.cpp': fixture('root-fields.cpp'),
    'check.hpp': fixture('check.hpp'),
    'caffql.hpp': rootFieldsOf(sdl, { absl, scalars }),
    'second.hpp': rootFieldsOf(sdl, {
      absl,
      namespace: 'second',
      nullableInputs: 'tristate',
      operations: ['echo'],
    }),
  };
}

const including = (headers) => ({
  ...Object.fromEntries(headers.map((header, index) => [`${index}.hpp`, header])),
  'main.cpp': headers.map((_header, index) => `#include "${index}.hpp"\n`).join(''),
});

describe('generated C++', { timeout: COMPILER_TIMEOUT }, () => {
  it('talks to graphql-js', async (context) => {
    need(context, 'cpp');
    const [search] = await converse(buildCpp(await clientFiles(false)));
    expect(search).toMatchObject({ operationName: 'Search', variables: { withAge: true, order: null } });
  });

  it.for(['c++11', 'c++17'])('talks to graphql-js with Abseil as %s', async (standard, context) => {
    need(context, 'cpp', 'absl');
    await converse(buildCpp(await clientFiles(true), [...WITH_ABSEIL, `-std=${standard}`]));
  });

  it('serves code that was written for CaffQL with Abseil as c++11', async (context) => {
    need(context, 'cpp', 'absl');
    await converse(buildCpp(rootFieldFiles(true), [...WITH_ABSEIL, '-std=c++11']));
  });

  it('compiles awkward names and defaults with Abseil as c++14', async (context) => {
    need(context, 'cpp', 'absl');
    const { sdl, document } = awkwardProject(0);
    const files = including([
      await codeOf('cpp', sdl, document, { absl: true }),
      await cornerCode('cpp', { absl: true, namespace: 'corners' }),
      rootFieldsOf(fixture('corners.graphql'), { absl: true, namespace: 'roots' }),
    ]);
    checkCpp(files, ['-std=c++14']);
  });

  it('serves code that was written for CaffQL', async (context) => {
    need(context, 'cpp');
    const [node] = await converse(buildCpp(rootFieldFiles()));
    expect(node.variables).toEqual({ id: 'p1' });
  });

  it('compiles whatever the names and descriptions are', async (context) => {
    need(context, 'cpp');
    const [first, second] = [awkwardProject(0), awkwardProject(1)];
    const headers = [
      await codeOf('cpp', first.sdl, first.document),
      rootFieldsOf(second.sdl, {
        namespace: 'roots',
        nullableInputs: 'tristate',
        depth: 1,
        operations: ['thing', 'given', 'any', 'named', 'worded'],
      }),
    ];
    const files = including(headers);
    const read = [
      'caffql::Everything',
      ...['Thing', 'Any', 'Named', 'Worded'].map((name) => `roots::Query::${name}Field`),
    ];
    files['main.cpp'] += `void use() { ${read.map((request) => `${request}::result({});`).join(' ')} }`;
    checkCpp(files, ['-std=gnu++17']);
  });

  it("decodes replies to random operations on GitHub, and copes with a schema's corners", async (context) => {
    need(context, 'cpp');
    const project = githubProject(10);
    const operations = await withReplies(project);
    const files = including([
      await codeOf('cpp', project.schema, project.documents),
      await cornerCode('cpp', { namespace: 'corners' }),
      rootFieldsOf(fixture('corners.graphql'), { namespace: 'roots' }),
    ]);
    files['check.hpp'] = fixture('check.hpp');
    files['main.cpp'] += `#include "check.hpp"
      static void printRequests() { print(corners::Defaults{}); }
      static void checkReplies() {
        auto const holder = **roots::Query::HolderField::result(nextReply()).data;
        CHECK(holder.held()->id() == "1" && *holder.count() == 2);
        ${operations.map(({ name }) => `CHECK(caffql::${name}::result(nextReply()).data.has_value());`).join('\n')}
      }`;
    const program = buildCpp(files);
    expect(JSON.parse(run(program, ['requests']))).toMatchObject(DEFAULTS);

    const holder = { __typename: 'Chair', count: 2, held: { __typename: 'Newcomer', id: '1' } };
    const input = [{ data: { holder } }, ...operations]
      .map(({ data }) => `${JSON.stringify({ data })}\n`)
      .join('');
    expect(run(program, ['replies'], { input })).toBe('checked\n');
  });

  it('finds a namespace that is named like a scalar', async (context) => {
    need(context, 'cpp');
    const mapped = { date: 'date::day', time: 'std::vector<date::day>' };
    const files = including([await hidingCode('cpp', mapped, { includes: ['date.hpp'] })]);
    checkCpp({ ...files, 'date.hpp': 'namespace date { using day = int; }' });
  });

  it('makes the compiler warn of a deprecated member that the user reads', async (context) => {
    need(context, 'cpp');
    const files = including([await petCode('cpp', { operations: ['Rename'] })]);
    files['main.cpp'] +=
      'bool has(caffql::Rename::ResponseData const & data) { return !!data.rename.nickname; }';
    const { stderr } = spawnSync('g++', [...STRICT_CPP, '-fsyntax-only', 'main.cpp'], {
      cwd: folderWith(files),
      encoding: 'utf8',
    });
    expect(stderr).toMatch(/main\.cpp:2:.*nickname.* is deprecated: Use `name`\./);
  });

  it('keeps clear of every macro that its own includes define', (context) => {
    need(context, 'cpp');
    const defined = run('g++', ['-std=gnu++17', '-xc++', '-dM', '-E', '-'], {
      input: '#include <nlohmann/json.hpp>',
    });
    const macros = [...defined.matchAll(/^#define ([A-Za-z]\w*[^\W_]) /gm)].map(([, name]) => name);
    expect(macros).toContain('EOF');
    expect(macros.filter((name) => !isReserved(name))).toEqual([]);
  });
});
