// Loaded into a launcher's process, to answer the soak's questions about what it holds.
let peakResident = 0;
// The kernel's own peak would include that of the process which started this one.
const sample = () => (peakResident = Math.max(peakResident, process.memoryUsage.rss()));
setInterval(sample, 50).unref();

process.on('message', () => {
  // Buffers are freed after the collection that finds them dead.
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  const connections = process.getActiveResourcesInfo().filter((kind) => kind === 'TCPSocketWrap').length;
  process.send({ bytes: heapUsed + external, peakResident: sample(), connections });
});
process.on('disconnect', () => process.exit());
process.channel.unref();
