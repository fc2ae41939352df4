import { check } from '../../commands/library.js';

export const OLD = 'type Query { title: String isbn: String }';
export const NEW = 'type Query { title: String }';

export const run = (cwd, options = {}) => check({ cwd, env: {}, ...options });
export const diffOf = ({ checks }) => checks.find((step) => step.check === 'diff');
export const statusOf = async (cwd, options = {}) => diffOf(await run(cwd, options)).status;
