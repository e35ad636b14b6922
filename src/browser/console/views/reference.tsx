import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { read } from '../admin-client';
import { useAsync } from '../load-hooks';
import { type PageAddress, updateQuery } from '../page-address';
import type { Body, Operation, Reference as Routes } from '../reference-types';
import { Badge, Card, EmptyState, Loaded, Muted } from '../widgets/basics';
import { Search } from '../widgets/form';
import { Table } from '../widgets/table';
import { RequestForm } from './request-form';
import { TokenButton } from './token';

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

function Route({ operation }: { operation: Operation }): VNode {
  const [wasOpened, setOpened] = useState(false);
  return (
    <details class="operation" onToggle={() => setOpened(true)}>
      <summary>
        <code>
          <span class="method">{operation.method}</span> {operation.path}
        </code>{' '}
        <Muted>{prose(operation.summary)}</Muted>
      </summary>
      {wasOpened && (
        <div class="split even">
          <About {...operation} />
          <RequestForm operation={operation} />
        </div>
      )}
    </details>
  );
}

function matching(routes: Routes, search: string): ComponentChildren {
  const words = search.toLowerCase().split(/\s+/);
  const matches = ({ method, path, summary }: Operation): boolean =>
    words.every((word) => `${method} ${path} ${summary}`.toLowerCase().includes(word));
  const families = routes.filter(({ operations }) => operations.some(matches));
  if (families.length === 0) return <EmptyState>No route matches.</EmptyState>;
  return families.map(({ name, operations }) => (
    <div key={name}>
      <h3>{name}</h3>
      {operations.filter(matches).map((operation) => (
        <Route key={`${operation.method} ${operation.path}`} operation={operation} />
      ))}
    </div>
  ));
}

export const Reference = ({ query: { q = '' } }: PageAddress): VNode => (
  <Card title="Reference" tools={[<a href="/openapi.yaml">openapi.yaml</a>, <TokenButton />]}>
    <div class="controls">
      <Search
        label="Search the routes"
        hint="Search the routes"
        value={q}
        onChange={(text) => updateQuery({ q: text })}
      />
    </div>
    <Loaded from={useAsync('', () => read<Routes>('reference.json'))}>{(routes) => matching(routes, q)}</Loaded>
  </Card>
);
