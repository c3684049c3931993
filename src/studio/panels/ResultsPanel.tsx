import { Tabs } from 'radix-ui';
import type { ComponentType } from 'react';
import type { Solution } from '../../engine/engine';
import { ErrorBoundary, panelFault } from '../controls/ErrorBoundary';
import { useResults, useSolution } from '../state/results';
import { useView, type Tab } from '../state/view';
import { ModesTab } from './ModesTab';

const TABS: { id: Tab; label: string; Content: ComponentType<{ solution: Solution }> }[] = [
  { id: 'modes', label: 'Modes', Content: ModesTab },
];

export function ResultsPanel() {
  const tab = useView((state) => state.tab);
  const solution = useSolution();
  const isStale = useResults((state) => state.isStale);
  const isSolving = useResults((state) => state.status.kind === 'solving');
  return (
    <Tabs.Root asChild value={tab} onValueChange={(value) => useView.setState({ tab: value as Tab })}>
      <aside className="results" aria-label="Results">
        <Tabs.List className="tabs" aria-label="Results">
          {TABS.map(({ id, label }) => (
            <Tabs.Trigger key={id} value={id}>
              {label}
            </Tabs.Trigger>
          ))}
        </Tabs.List>
        {TABS.map(({ id, Content }) => (
          <Tabs.Content key={id} value={id} className={`tab-body tab-${id} ${isStale ? 'stale' : ''}`}>
            <ErrorBoundary fallback={panelFault}>
              {solution ? (
                <Content solution={solution} />
              ) : (
                <p className="empty">{isSolving ? 'Solving…' : 'Results appear here once there is metal to solve.'}</p>
              )}
            </ErrorBoundary>
          </Tabs.Content>
        ))}
      </aside>
    </Tabs.Root>
  );
}
