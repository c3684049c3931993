import { Download, Trash2 } from 'lucide-react';
import { useEffect, useState } from 'react';
import { Button, IconButton } from '../controls/Buttons';
import { Dialog } from '../controls/Dialog';
import { download } from '../export/download';
import { closeDialog } from '../state/dialogs';
import { attempt } from '../state/notices';
import { useSaving } from '../storage/autosave';
import { deleteDesign, listDesigns, loadDesign, type SavedDesign } from '../storage/library';
import { openSaved } from '../storage/opening';

const when = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'medium' });

export function LibraryDialog() {
  const [designs, setDesigns] = useState<SavedDesign[] | 'unavailable' | null>(null);
  const [doomed, setDoomed] = useState<string | null>(null);
  const openId = useSaving((state) => state.id);
  const refresh = () => listDesigns().then(setDesigns, () => setDesigns('unavailable'));
  useEffect(() => void refresh(), []);

  async function open(saved: SavedDesign) {
    closeDialog();
    openSaved((await loadDesign(saved.id)) ?? saved);
  }

  return (
    <Dialog title="My designs" size="medium">
      {designs === 'unavailable' && (
        <p role="alert">
          This browser’s storage is blocked or unavailable, so designs cannot be kept here. Save them as files.
        </p>
      )}
      {designs?.length === 0 && (
        <p className="empty">Every design that you edit or open is kept here, in this browser.</p>
      )}
      <ul className="library">
        {Array.isArray(designs) &&
          designs.map((saved) => (
            <li key={saved.id}>
              <button type="button" className="library-item" onClick={() => attempt(() => open(saved))}>
                <strong>{saved.name}</strong>
                <span className="muted">
                  {saved.id === openId && 'Open now · '}
                  {when.format(saved.savedAt)}
                </span>
              </button>
              {doomed === saved.id ? (
                <>
                  <Button onClick={() => attempt(() => deleteDesign(saved.id).then(refresh))}>Delete for good</Button>
                  <Button onClick={() => setDoomed(null)}>Keep</Button>
                </>
              ) : (
                <>
                  <IconButton
                    icon={Download}
                    label={`Save ${saved.name} as a file`}
                    onClick={() => download(saved.text, '.modescope.json', 'application/json', saved.name)}
                  />
                  <IconButton
                    icon={Trash2}
                    label={`Delete ${saved.name}`}
                    disabled={saved.id === openId}
                    onClick={() => setDoomed(saved.id)}
                  />
                </>
              )}
            </li>
          ))}
      </ul>
    </Dialog>
  );
}
