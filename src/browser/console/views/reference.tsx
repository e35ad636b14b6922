import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { read } from '../admin-client';
import { hasWords } from '../format';
import { useAsync } from '../load-hooks';
import type { PageAddress } from '../page-address';
import type { Body, Operation, Reference as Routes } from '../reference-types';
import { Badge, Card, EmptyState, Loaded, Muted } from '../widgets/basics';
import { Search } from '../widgets/inputs';
import { Table } from '../widgets/table';
import { RequestForm } from './request-form';
import { TokenButton, useLiveToken } from './token';

/** The descriptions use no Markdown but backticks. */
const prose = (text: string): ComponentChildren =>
  text.split('`').map((part, index) => (index % 2 ? <code>{part}</code> : part));

const bodyView = ({ mediaType, shape }: Body): VNode => (
  <div key={mediaType}>
    <small>{mediaType}</small>
    <pre>{shape}</pre>
  </div>
);

const About = ({ description, access, parameters, bodies, responses }: Operation): VNode => (
  <div class="stack">
    <p>
      <Badge>{access}</Badge> {prose(description)}
    </p>
    {parameters.length > 0 && (
      <Table
        rows={parameters}
        keyOf={({ place, name }) => `${place} ${name}`}
        columns={{
          Parameter: ({ name, place }) => [<code>{name}</code>, <small>{place}</small>],
          Type: ({ shape }) => <code>{shape}</code>,
          Meaning: (parameter) => prose(parameter.description),
        }}
      />
    )}
    {bodies.map(bodyView)}
    <Table
      rows={responses}
      keyOf={({ status }) => status}
      columns={{
        Status: ({ status }) => status,
        Reply: (reply) => [
          prose(reply.description),
          reply.headers.length > 0 && <small>Headers: {reply.headers.join(', ')}</small>,
        ],
        Body: (reply) => reply.bodies.map(bodyView),
      }}
    />
  </div>
);

interface RouteProps {
  readonly operation: Operation;
  readonly token: string;
  readonly isMatch: boolean;
}

/** A route that has been opened is only hidden while it does not match the search, so that its form keeps its text. */
function Route({ operation, token, isMatch }: RouteProps): VNode | null {
  const [wasOpened, setOpened] = useState(false);
  if (!isMatch && !wasOpened) return null;
  return (
    <details class="operation" hidden={!isMatch} onToggle={() => setOpened(true)}>
      <summary>
        <code>
          <span class="method">{operation.method}</span> {operation.path}
        </code>{' '}
        <Muted>{prose(operation.summary)}</Muted>
      </summary>
      {wasOpened && (
        <div class="split even">
          <About {...operation} />
          <RequestForm operation={operation} token={token} />
        </div>
      )}
    </details>
  );
}

function Families({ routes, search }: { routes: Routes; search: string }): VNode {
  const token = useLiveToken();
  const matches = ({ method, path, summary }: Operation): boolean => hasWords(`${method} ${path} ${summary}`, search);
  return (
    <>
      {!routes.some(({ operations }) => operations.some(matches)) && <EmptyState>No route matches.</EmptyState>}
      {routes.map(({ name, operations }) => (
        <div key={name} hidden={!operations.some(matches)}>
          <h3>{name}</h3>
          {operations.map((operation) => (
            <Route key={operation} operation={operation} token={token} isMatch={matches(operation)} />
          ))}
        </div>
      ))}
    </>
  );
}

export const Reference = ({ query: { q = '' } }: PageAddress): VNode => (
  <Card title="Reference" tools={[<a href="/openapi.yaml">openapi.yaml</a>, <TokenButton />]}>
    <div class="controls">
      <Search label="Search the routes" hint="Search the routes" />
    </div>
    <Loaded from={useAsync(() => read<Routes>('reference.json'))}>
      {(routes) => <Families routes={routes} search={q} />}
    </Loaded>
  </Card>
);
