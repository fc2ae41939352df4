import { lint } from '../../src/index.js';
import { folderWith } from '../support/folder.js';

export const SLIPS = 'type Query {\n  shelf_count: Int\n  total: Int\n}';

export const labels = ({ findings }) =>
  findings.map(({ code, coordinate, file }) => `${code} ${coordinate ?? file}`);
export const linted = async (files, options = {}, paths = undefined) =>
  labels(await lint(paths, { cwd: folderWith(files), ...options }));
