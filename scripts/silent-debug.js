// Takes the place of the `debug` package, which the federation composer imports. The real one needs `require`, and
// under `DEBUG=*` it would write into reports on standard error.
export default function debug() {
  const log = () => undefined;
  return Object.assign(log, { enabled: false, extend: debug });
}
