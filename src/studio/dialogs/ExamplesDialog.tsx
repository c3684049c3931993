import { Button } from '../controls/Buttons';
import { Dialog } from '../controls/Dialog';
import { closeDialog } from '../state/dialogs';
import { attempt } from '../state/notices';
import { openExample } from '../storage/opening';

const EXAMPLES = {
  'monopole-square': 'Square monopole',
  dipole: 'Wire dipole',
  plate: 'Rectangular plate',
  'loop-circular': 'Circular loop',
  'folded-ground-fed': 'Folded ground plane',
};

export function ExamplesDialog() {
  return (
    <Dialog title="Examples">
      <div className="buttons">
        {Object.entries(EXAMPLES).map(([id, name]) => (
          <Button key={id} onClick={() => attempt(() => openExample(id).then(closeDialog))}>
            {name}
          </Button>
        ))}
      </div>
    </Dialog>
  );
}
