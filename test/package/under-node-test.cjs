const { mock, test } = require('node:test');

require('./suite.cjs')(test, () => mock.timers.runAll());
mock.timers.enable();
