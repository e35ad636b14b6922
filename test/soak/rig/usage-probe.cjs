// Loaded into a launcher's process, to answer the soak's questions about what it holds.
let peakResident = 0;
// The peak is sampled here, because the kernel's figure would include the peak of the parent process.
const sample = () => (peakResident = Math.max(peakResident, process.memoryUsage.rss()));
setInterval(sample, 50).unref();

process.on('message', () => {
  // It takes two collections, because buffers are freed only after the one that finds them unreachable.
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  const connections = process.getActiveResourcesInfo().filter((kind) => kind === 'TCPSocketWrap').length;
  process.send({ bytes: heapUsed + external, peakResident: sample(), connections });
});
process.on('disconnect', () => process.exit());
process.channel.unref();
