import type { MenuModel } from '../../src/host/api';
import type { ActionId, Actions } from './actions';

export const MENUS: { label: string; sections: ActionId[][] }[] = [
  {
    label: 'File',
    sections: [['new', 'open', 'import'], ['save', 'save-as', 'save-version'], ['export', 'save-report'], ['close']],
  },
  { label: 'Edit', sections: [['undo', 'redo'], ['select-all', 'group', 'delete'], ['plan-settings']] },
  { label: 'Tools', sections: [['tool-select', 'tool-node', 'tool-link', 'tool-cell', 'tool-group'], ['simulate']] },
  {
    label: 'View',
    sections: [
      ['show-Plan', 'show-Models', 'show-Versions', 'show-Report'],
      ['zoom-in', 'zoom-out', 'fit', 'fit-all'],
      ['palette', 'theme'],
    ],
  },
];

/** The menus as plain data, for the native menu bar. */
export function menuModels(actions: Actions): MenuModel[] {
  return MENUS.map(({ label, sections }) => ({
    label,
    sections: sections.map((ids) =>
      ids.map((id) => ({
        id,
        label: actions[id].label,
        shortcut: actions[id].shortcuts.at(0),
        enabled: actions[id].enabled,
      })),
    ),
  }));
}
