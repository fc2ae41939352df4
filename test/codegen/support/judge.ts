import { createRequire } from 'node:module';
import { buildSchema, parse } from 'graphql';

const require = createRequire(import.meta.url);
const { codegen } = require('@graphql-codegen/core');

/** Each major's preset brings the plugins of that major. */
const PRESETS = { 4: 'codegen-client-preset-4', 6: '@graphql-codegen/client-preset' };

export const MAJORS = Object.keys(PRESETS).map(Number);

/** The dependencies of a project on one major. */
export const dependenciesOf = (major) => ({
  '@graphql-codegen/client-preset': `^${major}.0.0`,
  '@graphql-codegen/typescript-operations': `^${major}.0.0`,
});

/** The files that GraphQL Code Generator makes for one entry of `generates`, by path. */
export async function judgedFiles(major, path, output, sdl, texts) {
  const ofMajor = createRequire(require.resolve(PRESETS[major]));
  const plugins = (output.plugins ?? []).map((each) => (typeof each === 'string' ? { [each]: {} } : each));
  const names = plugins.flatMap(Object.keys);
  const given = {
    schema: parse(sdl),
    schemaAst: buildSchema(sdl),
    documents: texts.map((text, index) => ({ location: `${index}`, document: parse(text), rawSDL: text })),
    config: output.config ?? {},
    plugins,
    pluginMap: Object.fromEntries(names.map((name) => [name, ofMajor(`@graphql-codegen/${name}`)])),
  };
  const { presetConfig = {} } = output;
  const jobs = output.preset
    ? await require(PRESETS[major]).preset.buildGeneratesSection({
        ...given,
        baseOutputDir: path,
        presetConfig,
      })
    : [{ ...given, filename: path }];
  return Object.fromEntries(await Promise.all(jobs.map(async (job) => [job.filename, await codegen(job)])));
}
