import { X } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useQuery } from '../../api/use-query.ts';
import { nameOf } from '../../format.ts';
import { FindUsers, type PersonFragment } from '../../generated/operations.ts';
import { text } from '../../text/index.ts';
import { Titled } from '../../ui/basics.tsx';
import { SearchBox } from '../../ui/fields.tsx';
import { Loaded } from '../../ui/layout.tsx';

const words = text.audit;

interface Choosing {
  onChoose: (person: PersonFragment | undefined) => void;
}

function Matches({ search, onChoose }: Choosing & { search: string }): VNode {
  const loading = useQuery(FindUsers, { search });
  return (
    <Loaded from={loading}>
      {({ users: { nodes, pageInfo } }) => (
        <div class="options" aria-busy={loading.isStale}>
          {nodes.map((person) => (
            <button key={person.id} type="button" class="link" onClick={() => onChoose(person)}>
              <Titled detail={person.displayName && person.email}>
                <bdi>{nameOf(person)}</bdi>
              </Titled>
            </button>
          ))}
          {nodes.length === 0 && <small>{text.nothingFound}</small>}
          {pageInfo.hasNextPage && <small>{text.searchForMore}</small>}
        </div>
      )}
    </Loaded>
  );
}

export function PersonSearch({ chosen, onChoose }: Choosing & { chosen?: PersonFragment }): VNode {
  const [search, setSearch] = useState('');
  const choose: Choosing['onChoose'] = (person) => {
    setSearch('');
    onChoose(person);
  };
  if (!chosen)
    return (
      <div class="picker">
        <SearchBox label={words.findPerson} onSearch={setSearch} />
        {search && <Matches search={search} onChoose={choose} />}
      </div>
    );
  return (
    <div class="actions">
      {words.person}
      <span class="chip">
        <bdi>{nameOf(chosen)}</bdi>
        <button
          type="button"
          class="icon"
          aria-label={text.removeNamed(nameOf(chosen))}
          onClick={() => choose(undefined)}
        >
          <X aria-hidden />
        </button>
      </span>
    </div>
  );
}
