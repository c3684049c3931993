// Opens an example at the view that its text describes.
import { setDisplay, useDisplay } from '../state/display';
import { useDocument } from '../state/document';
import { keepViewOnArrival } from '../state/solving';
import { goToResonance, showTab } from '../state/view';
import { openExample } from '../storage/opening';
import type { Example } from './example';

/** An example's settings, such as ports in parallel, would mislead on the next design. */
function resetDisplayOnLeaving(): void {
  const stop = useDocument.subscribe((now, before) => {
    if (now.opening === before.opening) return;
    stop();
    setDisplay({ ...useDisplay.getInitialState(), subject: useDisplay.getState().subject });
  });
}

export async function showExample({ id, view }: Example): Promise<void> {
  await openExample(id);
  keepViewOnArrival();
  setDisplay(useDisplay.getInitialState());
  showTab(view.tab);
  goToResonance(view.mode, view.frequencyHz);
  if (!view.display) return;
  setDisplay(view.display);
  resetDisplayOnLeaving();
}
