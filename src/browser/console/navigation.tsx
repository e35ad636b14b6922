import type { FunctionComponent, VNode } from 'preact';
import { href, type PageAddress } from './page-address';
import { Approvals } from './views/approvals';
import { Clock } from './views/clock';
import { Faults } from './views/faults';
import { Files } from './views/files';
import { Overview } from './views/overview';
import { RecordView } from './views/record';
import { Records } from './views/records';
import { Reference } from './views/reference';
import { Requests } from './views/requests';
import { Sessions } from './views/sessions';
import { Sites } from './views/sites';
import { Store } from './views/store';

interface Section {
  readonly title: string;
  readonly View: FunctionComponent<PageAddress>;
  /** An SVG path, 16 units square. */
  readonly icon: string;
}

const RecordsOrOne = (address: PageAddress): VNode =>
  address.path.includes('/') ? <RecordView {...address} /> : <Records {...address} />;

const CIRCLE = 'M14 8A6 6 0 1 1 2 8a6 6 0 0 1 12 0';

/** Keyed by the first segment of the page's address. */
const SECTIONS = new Map<string, Section>([
  ['', { title: 'Overview', View: Overview, icon: 'M2 2h5v5H2zM9 2h5v5H9zM2 9h5v5H2zM9 9h5v5H9z' }],
  ['records', { title: 'Records', View: RecordsOrOne, icon: 'M2 3h12v10H2zM2 6.5h12M6 6.5V13' }],
  ['files', { title: 'Files', View: Files, icon: 'M2 3h4l2 2h6v8H2z' }],
  ['sites', { title: 'Sites', View: Sites, icon: `${CIRCLE}H2M8 2c-3 3-3 9 0 12 3-3 3-9 0-12` }],
  ['requests', { title: 'Requests', View: Requests, icon: 'M2 5h11l-3-3M14 11H3l3 3' }],
  ['approvals', { title: 'Approvals', View: Approvals, icon: `${CIRCLE}M5.5 8l2 2 3-4` }],
  ['sessions', { title: 'Sessions', View: Sessions, icon: 'M11 5a3 3 0 1 1-6 0 3 3 0 0 1 6 0M3 14c1-5 9-5 10 0' }],
  ['faults', { title: 'Faults', View: Faults, icon: 'M9 2 3 9h5l-1 5 6-7H8z' }],
  ['clock', { title: 'Clock', View: Clock, icon: `${CIRCLE}M8 5v3l2 2` }],
  ['store', { title: 'Store', View: Store, icon: 'M2 3h12v3H2zM3 6v7h10V6M6.5 9h3' }],
  ['reference', { title: 'Reference', View: Reference, icon: 'M5 4 1 8l4 4M11 4l4 4-4 4M9 3 7 13' }],
]);

export const sectionOf = ({ path }: PageAddress): Section | undefined => SECTIONS.get(path.replace(/\/.*/s, ''));

export const Navigation = ({ address }: { address: PageAddress }): VNode => (
  <nav aria-label="Sections">
    {[...SECTIONS].map(([path, section]) => (
      <a key={path} href={href(path)} aria-current={section === sectionOf(address) ? 'page' : undefined}>
        <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
          <path d={section.icon} />
        </svg>
        {section.title}
      </a>
    ))}
  </nav>
);
