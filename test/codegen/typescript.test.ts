import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { promisify } from 'node:util';
import { describe, expect, it, onTestFinished } from 'vitest';
import { capitalize } from '../../src/core/text.js';
import { gqlt, plainEnvironment } from '../support/cli.js';
import { folderWith } from '../support/folder.js';
import { seeds } from '../support/random.js';
import { awkwardProject } from './support/awkward.js';
import {
  codeOf,
  cornerCode,
  generated,
  githubProject,
  inventedProject,
  petCode,
  withReplies,
} from './support/generate.js';
import { answer, fixture } from './support/server.js';
import { checkTypeScript, run } from './support/tools.js';

async function startServer() {
  const server = createServer(async (request, response) => {
    const reply = await answer(await json(request));
    response.setHeader('content-type', 'application/json').end(JSON.stringify(reply));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return `http://127.0.0.1:${server.address().port}/graphql`;
}

describe('generated TypeScript', () => {
  it('gives Apollo Client and urql their types, and talks to graphql-js through both', async () => {
    const cwd = checkTypeScript({
      'client.ts': fixture('client.ts'),
      'pets.ts': await petCode('ts', { scalars: { Date: 'string' } }),
      'closed.ts': await petCode('ts', {
        exhaustive: true,
        nullableInputs: 'omit',
        scalars: { Date: 'Date' },
      }),
    });
    const args = ['out/client.js', await startServer()];
    const { stdout } = await promisify(execFile)(process.execPath, args, { cwd, env: plainEnvironment() });
    expect(stdout).toBe('checked\n');
  });

  it.for(['union', 'const', 'enum'])(
    'declares every fragment and schema type, with enums as %s',
    async (enums) => {
      const documents = `query Born { pet(by: { id: 1 }) { born color } }
      fragment Alone on Pet { color keeper { ...Inner } } fragment Inner on Keeper { age }`;
      const cwd = folderWith({ 'schema.graphql': fixture('schema.graphql'), 'a.graphql': documents });
      const line = `codegen ts a.graphql -s schema.graphql --enums ${enums} --schema-types --scalar Date=./day.js#Day`;
      const { stdout } = await gqlt(line.split(' '), { cwd });
      const folder = checkTypeScript({
        'api.ts': stdout,
        'day.ts': 'export type Day = { year: number };',
        'main.ts': `import { print } from 'graphql';
        import * as api from './api.js';
        const color: api.Color = ${enums === 'union' ? "'DARK_RED'" : 'api.Color.DARK_RED'};
        export const alone: api.AloneFragment = { color, keeper: { age: null } };
        export const year = (data: api.BornQuery): number | undefined => data.pet?.born?.year;
        export const keeper: api.Hit = { id: '1', name: 'Ada', age: null, pets: [] };
        export const args: api.MutationRenameArgs = { id: '1', name: 'Max' };
        // @ts-expect-error
        export const wrong: api.Pet['born'] = '2020';
        console.log(color, print(api.AloneFragmentDoc).match(/fragment \\w+/g)?.join());`,
      });
      expect(run(process.execPath, ['out/main.js'], { cwd: folder })).toBe(
        'DARK_RED fragment Alone,fragment Inner\n',
      );
    },
  );

  it('leaves out an unspread fragment that has an error, and says so', async () => {
    const documents =
      'query A { failing } fragment Wrong on Pet { wings } fragment Outer on Pet { ...Wrong }';
    const { text, warnings } = await generated('ts', fixture('schema.graphql'), documents);
    expect(text).not.toMatch(/Wrong|Outer/);
    expect(warnings.filter(({ code }) => code === 'fragment-left-out')).toHaveLength(2);
  });

  it('compiles whatever the names and descriptions are, and its documents say what its texts say', async () => {
    const files = { 'corners.ts': await cornerCode('ts', { exhaustive: true }) };
    for (const shift of [0, 1, 2, 3]) {
      const { sdl, document } = awkwardProject(shift);
      files[`awkward${shift}.ts`] = await codeOf('ts', sdl, document);
    }
    files['main.ts'] = `
      import { parse, print } from 'graphql';
      import { EverythingDocument, EverythingText } from './awkward0.js';
      console.log(print(EverythingDocument) === print(parse(EverythingText)));`;
    expect(run(process.execPath, ['out/main.js'], { cwd: checkTypeScript(files) })).toBe('true\n');
  });

  it('has types that real replies to random operations fit, on GitHub and on random schemas', async () => {
    const files = {};
    for (const [index, project] of [
      githubProject(60),
      ...seeds(12).map((seed) => inventedProject(10, seed)),
    ].entries()) {
      const values = (await withReplies(project)).map(
        ({ name, kind, data }) =>
          `export const replyTo${name}: ${name}${capitalize(kind)} = ${JSON.stringify(data)};`,
      );
      expect(values.length).toBeGreaterThan(0);
      files[`project${index}.ts`] =
        (await codeOf('ts', project.schema, project.documents)) + values.join('\n');
    }
    checkTypeScript(files);
  });
});
