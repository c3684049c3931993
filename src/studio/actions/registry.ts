// The one list of actions. It is filled at start, since dialogs that actions open also show actions.
import { useSyncExternalStore } from 'react';
import { useCamera } from '../state/camera';
import { useDocument } from '../state/document';
import { attempt } from '../state/notices';
import { useResults } from '../state/results';
import { useTheme } from '../state/theme';
import { useView } from '../state/view';
import { useTool } from '../tools/tool';
import type { Action } from './action';

export const actionGroups: { title: string; actions: Action[] }[] = [];

export const allActions = () => actionGroups.flatMap(({ actions }) => actions);

export const actionById = (id: string) => allActions().find((action) => action.id === id)!;

export const isEnabled = (action: Action) => action.isEnabled?.() ?? true;

export const perform = (action: Action) => isEnabled(action) && attempt(action.run);

function subscribeToAll(listener: () => void): () => void {
  const stops = [useDocument, useView, useResults, useTool, useCamera, useTheme].map((store) =>
    store.subscribe(listener),
  );
  return () => stops.forEach((stop) => stop());
}

export function useActionState(action: Action): { enabled: boolean; checked: boolean | undefined } {
  return {
    enabled: useSyncExternalStore(subscribeToAll, () => isEnabled(action)),
    checked: useSyncExternalStore(subscribeToAll, () => action.isChecked?.()),
  };
}
