import type { RecordDetail, RecordLocator } from '../../../services/control/record-types';
import { read, Refusal } from '../admin-client';
import { byId, region } from '../dom';
import type { Page } from '../panel';
import { patch } from '../patch';
import { nothing } from '../widgets';
import { recordView } from './record-detail';

/** The record that the user is looking into, below the list. */
export class OpenRecord {
  private locator: RecordLocator | undefined;
  private opener: Element | null = null;
  private readonly box = region('record');
  private readonly dataVersion = byId('data-version', HTMLInputElement);

  constructor(private readonly page: Page) {
    region('close-record').addEventListener('click', () => this.close());
    this.dataVersion.addEventListener('input', page.refresh);
  }

  open({ kind, address, typeTag }: RecordLocator): void {
    [this.locator, this.opener] = [{ kind, address, typeTag }, document.activeElement];
    this.dataVersion.value = '';
    region('data-versions').hidden = true;
    patch(region('record-body'), nothing('Reading…'));
    this.box.hidden = false;
    this.box.focus();
    this.page.refresh();
  }

  async refresh(): Promise<void> {
    const { locator, dataVersion } = this;
    if (!locator) return;
    const query = { typeTag: locator.typeTag, dataVersion: dataVersion.value };
    try {
      const record = await read<RecordDetail>(`records/${locator.kind}/${locator.address}`, query);
      if (locator === this.locator) this.show(record);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      if (locator === this.locator) patch(region('record-body'), nothing(error.message));
    }
  }

  private show(record: RecordDetail): void {
    const length = record.structured?.dataVersionLength ?? 0;
    region('data-versions').hidden = length === 0;
    this.dataVersion.max = String(length - 1);
    patch(region('data-version-range'), `of 0 to ${length - 1}`);
    patch(region('record-body'), recordView(record));
  }

  private close(): void {
    this.locator = undefined;
    this.box.hidden = true;
    if (this.opener instanceof HTMLElement) this.opener.focus();
  }
}
