import { create } from 'zustand';
import { closeDialog } from '../state/dialogs';
import { setDisplay, useDisplay } from '../state/display';
import { useDocument } from '../state/document';
import { showTab } from '../state/view';
import { newDesign } from '../storage/opening';

/** The opening of the design that the tour runs on, so that opening another ends it. */
const useTour = create<{ opening: number | null }>(() => ({ opening: null }));

export function startTour(): void {
  closeDialog();
  newDesign();
  setDisplay(useDisplay.getInitialState());
  showTab('modes');
  useTour.setState({ opening: useDocument.getState().opening });
}

export const endTour = () => useTour.setState({ opening: null });

/** Tells one run of the tour from the next; null while there is none. */
export function useTourRun(): number | null {
  const { opening } = useTour();
  return useDocument((state) => (state.opening === opening ? opening : null));
}
