module.exports = {
  testTimeout: 30_000,
  projects: ['node', 'jsdom'].map((name) => ({
    displayName: name,
    testEnvironment: name,
    testMatch: ['<rootDir>/*.spec.cjs'],
    transform: {},
  })),
};
