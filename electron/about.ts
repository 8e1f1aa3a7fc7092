import { app, BrowserWindow, dialog, nativeImage, shell, type MessageBoxOptions, type NativeImage } from 'electron';
import { join } from 'node:path';
import { description, license, productName, version } from '../package.json';

export function appIcon(pixels: number): NativeImage {
  return nativeImage.createFromPath(join(__dirname, 'icon.png')).resize({ width: pixels });
}

export async function showAbout(): Promise<void> {
  const { electron, chrome, node } = process.versions;
  const options: MessageBoxOptions = {
    title: `About ${productName}`,
    icon: appIcon(64),
    message: `${productName} ${version}`,
    detail: `${description}.\n\n${license} licence\nElectron ${electron}, Chromium ${chrome}, Node.js ${node}`,
    buttons: ['Close', 'Third-party licences'],
    cancelId: 0,
    noLink: true,
  };
  const window = BrowserWindow.getFocusedWindow();
  const { response } = await (window ? dialog.showMessageBox(window, options) : dialog.showMessageBox(options));
  if (response !== 1) return;
  // Other programs cannot read from the package's archive, so there the file lies beside it.
  const file = join(app.isPackaged ? process.resourcesPath : __dirname, 'THIRD-PARTY-LICENCES.txt');
  if (await shell.openPath(file)) shell.showItemInFolder(file);
}
