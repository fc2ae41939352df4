import { diff, validate } from '../../src/index.js';
import { folderWith } from '../support/folder.js';

export const OLD = 'type Query { ready: Boolean, kiln(id: ID): Kiln } type Kiln { label: String, heat: Int }';
const NEW = OLD.replace(', heat: Int', '');
export const HEAT = 'query Heat { kiln { heat } }';

export function appWith(files, config = {}) {
  const inSource = Object.entries({ 'ready.graphql': '{ ready }', ...files });
  return folderWith({
    'old.graphql': OLD,
    'new.graphql': NEW,
    '.graphqlrc.json': JSON.stringify({ schema: 'new.graphql', ...config }),
    ...Object.fromEntries(inSource.map(([path, text]) => [`src/${path}`, text])),
  });
}

export const fails = async (cwd) =>
  (await diff('old.graphql', 'new.graphql', { cwd, documents: 'src' })).failed;
export const findingsIn = async (cwd, paths = 'src') => (await validate(paths, { cwd })).findings;
export const codesIn = async (cwd, paths) => (await findingsIn(cwd, paths)).map(({ code }) => code);
