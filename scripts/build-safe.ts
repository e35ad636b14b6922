import { bundle } from './bundle';

bundle('src/browser/safe/index.ts', 'dist/browser/safe.js', {
  minify: true,
  target: 'es2020',
  inject: ['src/browser/safe/built-ins.ts'],
});
