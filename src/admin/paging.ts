import { described } from '../schema/annotations';
import { integer, optional, text } from '../schema/fields';

/** The options of an operation that lists one page at a time. */
export const PAGE = {
  limit: described(optional(integer, 100), 'From 1 to 1,000.'),
  after: described(optional(text), 'The `next` of the page before.'),
};
