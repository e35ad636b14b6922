import { described } from '../schema/annotations';
import { integer, optional, text } from '../schema/fields';

/** The options of an operation that lists one page at a time. */
export const PAGE = {
  limit: described(optional(integer, 100), 'The most rows to return, from 1 to 1,000.'),
  after: described(optional(text), 'The `next` value of the previous page. Defaults to the first page.'),
};
