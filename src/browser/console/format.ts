import { caseless } from '../../core/caseless';

const UNITS = ['B', 'KiB', 'MiB', 'GiB'];

export function formatSize(bytes: number): string {
  const power = Math.min(Math.floor(Math.log2(Math.max(bytes, 1)) / 10), UNITS.length - 1);
  return `${Number((bytes / 1024 ** power).toFixed(1))} ${UNITS[power] ?? ''}`;
}

export function formatDuration(ms: number): string {
  const seconds = Math.max(0, Math.round(ms / 1000));
  if (seconds < 120) return `${seconds} s`;
  if (seconds < 7200) return `${Math.round(seconds / 60)} min`;
  return seconds < 172_800 ? `${Math.round(seconds / 3600)} h` : `${Math.round(seconds / 86_400)} days`;
}

/** `now` is the launcher's time, which a test may have moved far from the browser's. */
export const timeLeft = (until: string, now: string): string => formatDuration(Date.parse(until) - Date.parse(now));

const TIME = new Intl.DateTimeFormat(undefined, { timeStyle: 'medium', hourCycle: 'h23' });

export const formatTime = (time: string): string => TIME.format(new Date(time));

const DATE_AND_TIME = new Intl.DateTimeFormat(undefined, {
  dateStyle: 'medium',
  timeStyle: 'medium',
  hourCycle: 'h23',
});

export const formatDate = (time: string): string => DATE_AND_TIME.format(new Date(time));

export const formatCount = (count: number, noun: string): string =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;

/** An app's name is only what it calls itself, so the console shows an app by its id and its site. */
export const formatApp = (id: string, site: string | null | undefined): string => (site ? `${id} on ${site}` : id);

/** Whether a text contains every word of a search, in any letter case. */
export function hasWords(text: string, search: string): boolean {
  const searched = caseless(text);
  return caseless(search)
    .split(/\s+/)
    .every((word) => searched.includes(word));
}

export const shellQuoted = (word: string): string =>
  /^[\w/:.@%+=-]+$/.test(word) ? word : `'${word.replaceAll("'", String.raw`'\''`)}'`;
