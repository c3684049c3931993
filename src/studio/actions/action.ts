import type { LucideIcon } from 'lucide-react';

/** Menus, buttons, shortcuts, the palette and the shortcut sheet are all drawn from these. Edits enter history by `commit`. */
export interface Action {
  id: string;
  label: string;
  icon?: LucideIcon;
  /** Such as `Mod+Shift+Z`, where Mod is Ctrl or ⌘. The first is the one shown. */
  shortcuts?: string[];
  isEnabled?(): boolean;
  isChecked?(): boolean;
  run(): unknown;
}

const IS_MAC = /Mac|iPhone|iPad/.test(navigator.platform);

export const shortcutText = (shortcut?: string) =>
  shortcut
    ?.replace('Mod+', IS_MAC ? '⌘' : 'Ctrl+')
    .replace('ArrowLeft', '←')
    .replace('ArrowRight', '→')
    .replace('ArrowUp', '↑')
    .replace('ArrowDown', '↓');
