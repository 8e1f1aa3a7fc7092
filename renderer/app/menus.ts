import type { MenuModel } from '../../src/host/api';
import { RAIL_TOOLS } from '../canvas/tools/table';
import type { MenuEntry } from '../ui/Menu.svelte';
import type { Action, ActionId, Actions } from './actions';
import { isFieldCommand } from './field-commands';
import { shortcutText } from './shortcuts';

export const MENUS: { label: string; sections: ActionId[][] }[] = [
  {
    label: 'File',
    sections: [
      ['new', 'open', 'import'],
      ['save', 'save-as', 'save-version'],
      ['export', 'save-pdf', 'save-report', 'save-workbook'],
      ['close'],
    ],
  },
  {
    label: 'Edit',
    sections: [
      ['undo', 'redo'],
      ['cut', 'copy', 'paste', 'duplicate', 'delete'],
      ['select-all', 'switch', 'gateway', 'group', 'split', 'backhaul'],
      ['presets', 'plan-settings'],
    ],
  },
  {
    label: 'Tools',
    sections: [
      RAIL_TOOLS.map((name) => `tool-${name}` as const),
      ['generate-cells', 'generate-access-points', 'generate-chain'],
      ['plan-wifi', 'optimize', 'simulate'],
    ],
  },
  {
    label: 'Site',
    sections: [
      ['base-map', 'underlay', 'tool-scale', 'tool-no-mount'],
      ['floor-add', 'floor-copy', 'floor-delete'],
      ['floor-up', 'floor-down'],
      ['radio-add', 'load-pattern', 'delete-patterns'],
      ['count-walls'],
      ['import-survey', 'tool-reading', 'calibrate', 'remove-calibration'],
    ],
  },
  {
    label: 'View',
    sections: [
      ['show-Plan', 'show-Studies', 'show-Versions', 'show-Models', 'show-Report'],
      ['zoom-in', 'zoom-out', 'fit', 'fit-selection', 'fit-all'],
      ['conflict-graph', 'colour', 'next-map', 'snap', 'theme'],
      ['palette'],
    ],
  },
  { label: 'Help', sections: [['manual', 'shortcuts']] },
];

export function menuEntry(action: Action): MenuEntry {
  return { label: action.label, note: shortcutText(action), enabled: action.enabled, run: () => action.run() };
}

/** The menus as plain data, for the native menu bar. That has cut, copy and paste of its own. */
export function menuModels(actions: Actions, isInField: boolean): MenuModel[] {
  return MENUS.map(({ label, sections }) => ({
    label,
    sections: sections.map((ids) =>
      ids
        .filter((id) => !actions[id].native)
        .map((id) => ({
          id,
          label: actions[id].label,
          shortcut: actions[id].shortcuts.at(0),
          // A disabled item would keep its key from the field too.
          enabled: actions[id].enabled || (isInField && isFieldCommand(id)),
        })),
    ),
  }));
}
