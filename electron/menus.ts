import { app, Menu, type MenuItemConstructorOptions } from 'electron';
import { basename, dirname } from 'node:path';
import * as z from 'zod';
import type { MenuItem, MenuModel } from '../src/host/api';
import { showAbout } from './about';

type Run = (id: string) => void;

/** What the File menu needs from those who keep the windows. */
export interface FileMenu {
  recent: string[];
  newWindow(): void;
  /** Brings forward the window that has this file, and tells whether there is one. */
  showIfOpen(path: string): boolean;
}

const text = z.string().max(200);
const few = <Item extends z.ZodType>(item: Item): z.ZodArray<Item> => z.array(item).max(50);
const menusSchema: z.ZodType<MenuModel[]> = few(
  z.object({
    label: text,
    sections: few(few(z.object({ id: text, label: text, shortcut: text.optional(), enabled: z.boolean() }))),
  }),
);

const IS_MAC = process.platform === 'darwin';
const ABOUT: MenuItemConstructorOptions = { id: 'about', label: 'About Cellwright', click: () => void showAbout() };

/** What only the shell can do, added at the end of the page's menus. */
const SHELL_ITEMS = new Map<string, MenuItemConstructorOptions[]>([
  ['File', IS_MAC ? [{ role: 'close' }] : [{ role: 'close', label: 'Close window' }, { role: 'quit' }]],
  ['Edit', [{ role: 'cut' }, { role: 'copy' }, { role: 'paste' }]],
  ['View', [{ role: 'togglefullscreen' }]],
  ['Help', IS_MAC ? [] : [ABOUT]],
]);
/** The system's own versions of the page's editing commands. Only these reach the fields of a macOS file dialog. */
const EDITING_ROLES = new Map<string, MenuItemConstructorOptions['role']>([
  ['undo', 'undo'],
  ['redo', 'redo'],
  ['select-all', 'selectAll'],
  ['delete', 'delete'],
]);

let page: { menus: MenuModel[]; run: Run } | undefined;
let fileMenu: FileMenu | undefined;
let systemDialogs = 0;

function nativeItem({ id, label, shortcut, enabled }: MenuItem, run: Run): MenuItemConstructorOptions {
  if (systemDialogs > 0 && EDITING_ROLES.has(id)) return { role: EDITING_ROLES.get(id) };
  // The page handles its own keys. macOS registers every accelerator, so there a bare letter would swallow typing.
  const accelerator = IS_MAC && !shortcut?.includes('Mod') ? undefined : shortcut?.replace('Mod', 'CmdOrCtrl');
  return { id, label, enabled, accelerator, registerAccelerator: false, click: () => run(id) };
}

function recentItem(path: string, { showIfOpen }: FileMenu, run: Run): MenuItemConstructorOptions {
  return {
    id: `open-recent:${path}`,
    // A single & would mark an access key.
    label: `${basename(path)} – ${dirname(path)}`.replaceAll('&', '&&'),
    click: ({ id }) => showIfOpen(path) || run(id),
  };
}

/** "New window" and "Open recent", each after the page's item that it belongs with. */
function shellItemsAfter(id: string, run: Run): MenuItemConstructorOptions[] {
  const files = fileMenu;
  if (files && id === 'new')
    return [{ id: 'new-window', label: 'New window', accelerator: 'CmdOrCtrl+Shift+N', click: files.newWindow }];
  if (!files || id !== 'open') return [];
  const submenu = files.recent.map((path) => recentItem(path, files, run));
  return [{ id: 'open-recent', label: 'Open recent', enabled: submenu.length > 0, submenu }];
}

function withRules(groups: MenuItemConstructorOptions[][]): MenuItemConstructorOptions[] {
  return groups
    .filter(({ length }) => length)
    .flatMap((items) => [{ type: 'separator' as const }, ...items])
    .slice(1);
}

function rebuild(): void {
  if (!page) return;
  const { menus, run } = page;
  const itemsOf = (section: MenuItem[]): MenuItemConstructorOptions[] =>
    section.flatMap((item) => [nativeItem(item, run), ...shellItemsAfter(item.id, run)]);
  const template = menus.map(({ label, sections }) => ({
    label,
    submenu: withRules([...sections.map(itemsOf), SHELL_ITEMS.get(label) ?? []]),
  }));
  const macAppMenu = withRules([
    [ABOUT],
    [{ role: 'services' }],
    [{ role: 'hide' }, { role: 'hideOthers' }, { role: 'unhide' }],
    [{ role: 'quit' }],
  ]);
  Menu.setApplicationMenu(
    Menu.buildFromTemplate(
      IS_MAC
        ? [
            { label: app.name, submenu: macAppMenu },
            ...template.slice(0, -1),
            { role: 'windowMenu' },
            ...template.slice(-1),
          ]
        : template,
    ),
  );
}

/** Shows the page's menus as the native menu bar. */
export function showMenus(fromPage: unknown, run: Run): void {
  page = { menus: menusSchema.safeParse(fromPage).data ?? [], run };
  rebuild();
}

/** On macOS, lends the Edit menu to the system's dialog for as long as `show` takes. */
export async function withSystemEditing<T>(show: () => Promise<T>): Promise<T> {
  if (!IS_MAC) return show();
  systemDialogs++;
  try {
    rebuild();
    return await show();
  } finally {
    systemDialogs--;
    rebuild();
  }
}

export function setFileMenu(latest: FileMenu): void {
  fileMenu = latest;
  rebuild();
}
