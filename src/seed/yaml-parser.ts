import { Composer, CST, type ErrorCode, Lexer, type ParsedNode, Parser, visit, type YAMLError } from 'yaml';
import { createTimeSlicer } from '../platform/time-slicer';
import { SourceError, TOO_DEEP } from './seed-error';

type Collection = CST.BlockMap | CST.BlockSequence | CST.FlowCollection;

/** How much source text is composed in one step, which takes a few milliseconds. */
const BATCH_LENGTH = 16_384;

/** `YamlTreeBuilder` deals with repeated keys, merge keys and the tags that are outside the core schema. */
const OPTIONS = { schema: 'core', uniqueKeys: false, merge: false, resolveKnownTags: false } as const;

const ADVICE: Partial<Record<ErrorCode, string>> = {
  BAD_DQ_ESCAPE: 'Inside double quotes, write a backslash as \\\\.',
  BAD_INDENT: 'Check the indentation, and that each bracket above is closed.',
  BAD_SCALAR_START: 'Quote text that starts with this character.',
  BLOCK_AS_IMPLICIT_KEY: 'Check the indentation, and quote text that contains ": ".',
  MISSING_CHAR: 'Look for a missing quote, comma, colon or bracket here or just above.',
  TAB_AS_INDENT: 'Indent with spaces.',
};

function reasonFor({ code, message }: YAMLError): string {
  if (code === 'RESOURCE_EXHAUSTION') return TOO_DEEP;
  const advice = ADVICE[code] ?? 'Check the punctuation here, and quote text that contains any.';
  return `This is neither YAML nor JSON. ${advice} (${message})`;
}

const isAboutTag = ({ code }: YAMLError): boolean => code === 'TAG_RESOLVE_FAILED' || code === 'BAD_COLLECTION_TYPE';

const isComma = ({ type }: CST.SourceToken): boolean => type === 'comma';

const startOf = (item: CST.CollectionItem | undefined): number | undefined =>
  (item?.start[0] ?? item?.key ?? item?.sep?.[0] ?? item?.value)?.offset;

/** A closing bracket for a part of a flow collection, so that only its last batch can report a missing one. */
function closingOf(token: Collection, end: number): Pick<CST.FlowCollection, 'end'> | undefined {
  if (token.type !== 'flow-collection') return undefined;
  const [type, source] =
    token.start.source === '{' ? (['flow-map-end', '}'] as const) : (['flow-seq-end', ']'] as const);
  return { end: [{ type, source, indent: token.indent, offset: end - 1 }] };
}

/**
 * Parses YAML without blocking the event loop. The library's composer takes a whole document in one step, so the items
 * of each long collection are taken out, composed in batches, and put back.
 */
export class YamlParser {
  private readonly yieldIfBusy = createTimeSlicer();
  /** The composed items of the collections that were emptied, by the offset of the collection. */
  private readonly detached = new Map<number, unknown[]>();
  private readonly tokens: CST.Token[] = [];
  private firstError: SourceError | undefined;

  constructor(private readonly text: string) {}

  async parse(): Promise<ParsedNode | null> {
    await this.tokenise();
    const { tokens } = this;
    const [document, second] = tokens.filter((token) => token.type === 'document');
    if (second) this.report(second.offset, 'A seed is one document: take out the "---".');
    if (document) await this.detach(document.value, second?.offset ?? this.text.length, document);
    const contents = this.compose(second ? tokens.slice(0, tokens.indexOf(second)) : tokens);
    if (this.firstError) throw this.firstError;
    return contents;
  }

  private async tokenise(): Promise<void> {
    const parser = new Parser();
    let count = 0;
    try {
      for (const lexeme of new Lexer().lex(this.text)) {
        for (const token of parser.next(lexeme)) this.tokens.push(token);
        if (++count % 1000 === 0) await this.detachFinished(parser.stack);
      }
      this.tokens.push(...parser.end());
    } catch (error) {
      throw error instanceof RangeError ? new SourceError(parser.offset, TOO_DEEP) : error;
    }
  }

  /** Composes the finished items of blocks that are still open. Tokens that are dropped early cost less to collect. */
  private async detachFinished([document, ...open]: readonly CST.Token[]): Promise<void> {
    await this.yieldIfBusy();
    if (document?.type !== 'document') return;
    for (const token of open) {
      if (token.type !== 'block-map' && token.type !== 'block-seq') continue;
      // The parser may still change the last two items.
      const end = startOf(token.items.at(-2)) ?? 0;
      if (end - (startOf(token.items[0]) ?? end) < BATCH_LENGTH) continue;
      const items = token.items.splice(0, token.items.length - 2);
      await this.detach({ ...token, items } as Collection, end, document);
    }
  }

  /** If `token` is a long collection, empties it and composes its items. */
  private async detach(token: CST.Token | undefined, end: number, document: CST.Document): Promise<void> {
    if (!CST.isCollection(token) || end - token.offset < BATCH_LENGTH) return;
    const all: CST.CollectionItem[] = token.items;
    const isFlow = token.type === 'flow-collection';
    const directives = this.tokens.filter(({ type }) => type === 'directive');
    const composed = this.detached.get(token.offset) ?? [];
    let partEnd = end;
    let batch = {
      offset: (composed.length > 0 ? startOf(all[0]) : undefined) ?? token.offset,
      items: [] as CST.CollectionItem[],
    };
    for (const [index, item] of all.entries()) {
      await this.yieldIfBusy();
      const next = all[index + 1];
      const itemEnd = startOf(next) ?? end;
      await this.detach(item.value, itemEnd, document);
      batch.items.push(item);
      // A batch never ends at a missing or doubled comma, so that the composer still finds that mistake.
      const canEnd = (item.sep ?? item.value) && (next?.sep ?? next?.value) && (!isFlow || next.start.some(isComma));
      if (next && !(canEnd && itemEnd - batch.offset >= BATCH_LENGTH)) continue;
      const value = { ...token, ...batch, ...(next && closingOf(token, itemEnd)) } as Collection;
      const part = this.compose([...directives, { ...document, value }]);
      if (part && 'items' in part) for (const each of part.items) composed.push(each);
      partEnd = part?.range[2] ?? end;
      if (next && isFlow) next.start.splice(next.start.findIndex(isComma), 1);
      batch = { offset: itemEnd, items: [] };
    }
    this.detached.set(token.offset, composed);
    // The composer locates what follows from the end of the collection. In a block, an empty item marks that end.
    const items = isFlow ? [] : [{ start: [{ type: 'space', source: '', indent: 0, offset: partEnd }] }];
    Object.assign(token, { items }, closingOf(token, partEnd));
  }

  private compose(tokens: CST.Token[]): ParsedNode | null {
    const [document] = new Composer(OPTIONS).compose(tokens, true, this.text.length);
    if (!document) return null;
    for (const error of [...document.errors, ...document.warnings.filter((warning) => !isAboutTag(warning))])
      this.report(error.pos[0], reasonFor(error));
    if (this.detached.size === 0 || this.firstError) return document.contents;
    visit(document, {
      Collection: (_key, collection) => {
        const offset = collection.range?.[0] ?? -1;
        const items = collection.items.length === 0 && this.detached.get(offset);
        if (!items) return undefined;
        collection.items = items;
        this.detached.delete(offset);
        return visit.SKIP;
      },
    });
    return document.contents;
  }

  /** Batches are not composed in the order of the text, so this keeps the error that comes first in it. */
  private report(position: number, reason: string): void {
    if (this.firstError && position >= (this.firstError.offset ?? 0)) return;
    // The reported position can be at the end of the previous line, so skip white space.
    const offset = position + Math.max(0, this.text.slice(position).search(/\S/));
    if (offset !== this.firstError?.offset) this.firstError = new SourceError(offset, reason);
  }
}
