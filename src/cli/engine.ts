/**
 * Node 20's V8 is set for programs that run for long. In a run of a second, inlining makes optimised code arrive too
 * late, a young generation that grows slowly copies each syntax tree several times, and a full collection ahead of
 * need comes just before the exit. A watch is a series of such runs. Later versions gain nothing.
 */
export function tuneForShortRun(): void {
  if (!process.versions.node.startsWith('20.')) return;
  const { setFlagsFromString } = process.getBuiltinModule('node:v8');
  setFlagsFromString('--no-turbo-inlining');
  setFlagsFromString('--no-incremental-marking-task');
  setFlagsFromString('--semi-space-growth-factor=16');
}
