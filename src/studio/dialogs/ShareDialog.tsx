import { useState } from 'react';
import { shareFragment } from '../../formats/share-link';
import { showDialog } from '../state/dialogs';
import { currentDesign } from '../state/document';
import { Button } from '../controls/Buttons';
import { Dialog } from '../controls/Dialog';

function ShareDialog({ link }: { link: string }) {
  const [outcome, setOutcome] = useState('');
  const copy = () =>
    Promise.resolve()
      .then(() => navigator.clipboard.writeText(link))
      .then(
        () => setOutcome('Copied.'),
        () => setOutcome('The browser refused. Select the link and copy it.'),
      );
  return (
    <Dialog
      title="Share link"
      size="medium"
      footer={
        <>
          <span className="muted" role="status">
            {outcome}
          </span>
          <Button isPrimary onClick={copy}>
            Copy link
          </Button>
        </>
      }
    >
      <p>
        The whole design is in the link, after the #, which browsers never send to a server. Whoever opens it gets a
        copy of their own.
      </p>
      <textarea aria-label="Link" readOnly rows={5} value={link} onFocus={(event) => event.target.select()} />
    </Dialog>
  );
}

export const showShareLink = () =>
  showDialog(<ShareDialog link={location.href.split('#')[0] + shareFragment(currentDesign())} />);
