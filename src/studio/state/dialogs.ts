import type { ReactNode } from 'react';
import { create } from 'zustand';

export const useDialog = create<{ dialog: ReactNode }>(() => ({ dialog: null }));

export const showDialog = (dialog: ReactNode) => useDialog.setState({ dialog });

export const closeDialog = () => useDialog.setState({ dialog: null });
