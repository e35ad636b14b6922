import { DateSchema } from '../http/route/replies';
import { typed } from '../schema/annotations';
import { number, object } from '../schema/fields';
import { operation, wrappedIn } from './operation';

const newTime = wrappedIn<Date>('Clock', 'now', typed(DateSchema, 'Date'));

export const clockOperations = {
  advanceClock: operation({
    route: ['POST', '/_admin/clock'],
    summary: "Move the launcher's clock forwards, and return the new time",
    description:
      '`seconds` is how far to move it. Sessions and waiting authorisations expire by this clock, and timestamps come from it.',
    example: 'const inAnHour = await launcher.advanceClock(3600);',
    options: object({ advanceSeconds: number }),
    jsonBodyName: 'ClockAdvance',
    positional: ['seconds'],
    returns: newTime,
    timing: 'immediate',
    async run({ advanceSeconds }, { clock, approval, latest }) {
      clock.advance(advanceSeconds);
      approval.expire();
      await (await latest()).sessions.sweep();
      return new Date(clock.now());
    },
  }),

  resetClock: operation({
    route: ['DELETE', '/_admin/clock'],
    summary: "Put the launcher's clock back, and return the new time",
    description:
      'It undoes every `advanceClock`. What has expired stays expired, and timestamps stay as they were written.',
    example: 'await launcher.resetClock();',
    returns: newTime,
    timing: 'immediate',
    async run(_options, { clock, approval, sessions, latest }) {
      clock.reset();
      approval.rewind();
      sessions.rewind();
      await (await latest()).grants.rewind();
      return new Date(clock.now());
    },
  }),
};
