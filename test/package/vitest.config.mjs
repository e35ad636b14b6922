const project = (environment, pool) => ({
  test: { name: `${environment} in ${pool}`, environment, pool, globals: true, testTimeout: 30_000 },
});

export default {
  test: {
    projects: [project('node', 'threads'), project('jsdom', 'forks'), project('happy-dom', 'forks')],
  },
};
