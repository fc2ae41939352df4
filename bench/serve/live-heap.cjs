// Loaded into a server before it starts. Answers each message with the bytes that survive a collection.
process.on('message', () => {
  globalThis.gc();
  process.send(process.memoryUsage().heapUsed);
});
