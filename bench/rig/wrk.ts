import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import type { Client } from '../../test/rig/client';
import { temporaryFolder } from '../../test/rig/folder';

export interface Load {
  /** The client whose server and token the load uses. */
  readonly client: Client;
  readonly headers?: Readonly<Record<string, string>>;
  readonly method?: string;
  /** `#` here and in the body stands for the value of `vary`. */
  readonly path: string;
  readonly body?: string;
  /** A Lua expression, worked out for each request. `n` counts the requests from 1. */
  readonly vary?: string;
  /** Requests to send once each, in place of `path` and `body`. */
  readonly requests?: readonly Readonly<Record<'path' | 'body', string>>[];
  readonly connections?: number;
}

export interface LoadResult {
  readonly requests: number;
  readonly perSecond: number;
  readonly medianMs: number;
  readonly p99Ms: number;
  /** The share of one core that wrk itself took. Near 1, the generator is the bottleneck. */
  readonly generatorLoad: number;
}

const MAX_GENERATOR_LOAD = 0.9;

const lua = (text: string): string => `[==[${text}]==]`;
const template = (text: string): string => text.split('#').map(lua).join(' .. value .. ');

function requestFunction({ method = 'GET', path, body, vary, requests }: Load, folder: string): string {
  if (requests) {
    const file = join(folder, 'requests');
    writeFileSync(file, requests.map((each) => `${each.path} ${each.body}\n`).join(''));
    return `local line = io.lines(${lua(file)})
      function request() local path, body = line():match("(%S+) (.*)"); return wrk.format(${lua(method)}, path, nil, body) end`;
  }
  const format = `wrk.format(${lua(method)}, ${template(path)}, nil, ${body === undefined ? 'nil' : template(body)})`;
  return vary
    ? `local n = 0; function request() n = n + 1; local value = ${vary}; return ${format} end`
    : `local made; function request() made = made or ${format}; return made end`;
}

function scriptOf(load: Load, folder: string): string {
  const headers = { ...load.client.headers, ...load.headers };
  return [
    ...Object.entries(headers).map(([name, value]) => `wrk.headers[ ${lua(name)} ] = ${lua(value)}`),
    requestFunction(load, folder),
    `function done(summary, latency)
      local e = summary.errors
      print(string.format("RESULT %d %d %d %d %d %f", summary.requests, summary.duration, latency:percentile(50), latency:percentile(99),
        e.connect + e.read + e.write + e.status + e.timeout, os.clock()))
    end`,
  ].join('\n');
}

/** One run of wrk. An error of any kind fails it, and so does a generator that could not keep up. */
export async function runLoad(load: Load, seconds: number): Promise<LoadResult> {
  using folder = temporaryFolder();
  const script = join(folder.path, 'load.lua');
  writeFileSync(script, scriptOf(load, folder.path));
  const args = [
    '-t1',
    `-c${load.connections ?? 32}`,
    `-d${seconds}s`,
    '--timeout',
    '30s',
    '-s',
    script,
    load.client.url,
  ];
  const { stdout } = await promisify(execFile)('wrk', args).catch((cause: unknown) => {
    throw new Error('The benchmark needs wrk on PATH (Debian has a package of that name)', { cause });
  });
  const [requests = 0, micros = 0, p50 = 0, p99 = 0, errors, cpuSeconds = 0] =
    /RESULT (.*)/.exec(stdout)?.[1]?.split(' ').map(Number) ?? [];
  if (errors !== 0) throw new Error(`${load.path} met errors:\n${stdout}`);
  const generatorLoad = cpuSeconds / (micros / 1e6);
  if (generatorLoad > MAX_GENERATOR_LOAD) throw new Error(`wrk was the bottleneck of ${load.path}`);
  return { requests, perSecond: requests / (micros / 1e6), medianMs: p50 / 1000, p99Ms: p99 / 1000, generatorLoad };
}
