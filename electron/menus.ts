import { Menu, type MenuItemConstructorOptions } from 'electron';
import * as z from 'zod';
import type { MenuItem, MenuModel } from '../src/host/api';

const menusSchema: z.ZodType<MenuModel[]> = z.array(
  z.object({
    label: z.string(),
    sections: z.array(
      z.array(z.object({ id: z.string(), label: z.string(), shortcut: z.string().optional(), enabled: z.boolean() })),
    ),
  }),
);

const IS_MAC = process.platform === 'darwin';

/** What only the shell can do, added at the end of the page's menus. */
const SHELL_ITEMS: Partial<Record<string, MenuItemConstructorOptions[]>> = {
  File: [{ role: IS_MAC ? 'close' : 'quit' }],
  Edit: [{ role: 'cut' }, { role: 'copy' }, { role: 'paste' }],
  View: [{ role: 'togglefullscreen' }],
};

function nativeItem({ id, label, shortcut, enabled }: MenuItem, run: (id: string) => void): MenuItemConstructorOptions {
  // The page handles its own keys. macOS registers every accelerator, so there a bare letter would swallow typing.
  const accelerator = IS_MAC && !shortcut?.includes('Mod') ? undefined : shortcut?.replace('Mod', 'CmdOrCtrl');
  return { id, label, enabled, accelerator, registerAccelerator: false, click: () => run(id) };
}

/** Shows the page's menus as the native menu bar. */
export function showMenus(fromPage: unknown, run: (id: string) => void): void {
  const menus = menusSchema.safeParse(fromPage).data ?? [];
  const template = menus.map(({ label, sections }): MenuItemConstructorOptions => {
    const groups = [...sections.map((items) => items.map((item) => nativeItem(item, run))), SHELL_ITEMS[label] ?? []];
    const submenu = groups
      .filter(({ length }) => length)
      .flatMap((items) => [{ type: 'separator' as const }, ...items]);
    return { label, submenu: submenu.slice(1) };
  });
  Menu.setApplicationMenu(
    Menu.buildFromTemplate(IS_MAC ? [{ role: 'appMenu' }, ...template, { role: 'windowMenu' }] : template),
  );
}
