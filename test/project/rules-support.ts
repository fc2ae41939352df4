import { folderWith } from '../support/folder.js';

const SCHEMA = 'type Query { a: Int, old: Int @deprecated(reason: "Use a."), self(text: String): Query }';
export const projectWith = (files) => folderWith({ 'schema.graphql': SCHEMA, ...files });
export const labels = ({ findings }) =>
  findings.map(({ severity, code, line }) => `${severity} ${code} ${line}`);
