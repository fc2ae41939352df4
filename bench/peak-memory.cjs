// Preloaded into one untimed run of a Node program, to learn its peak memory on any system.
process.on('exit', () => require('node:fs').writeSync(3, String(process.resourceUsage().maxRSS)));
