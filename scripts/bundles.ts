// Every file of `dist` that esbuild makes. The library's takes the place of the one that `tsc` wrote.
import './build-library';
import './build-command';
import './build-client';
import './build-safe';
import './build-console';
