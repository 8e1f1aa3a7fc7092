import { contextBridge, ipcRenderer } from 'electron';
import type { DesktopBridge } from '../src/host/api';
import { CHANNELS } from './channels';

let finishEditing = (): Promise<boolean> => Promise.resolve(true);
ipcRenderer.on(CHANNELS.closing, () => {
  void finishEditing().then((allStored) => ipcRenderer.send(CHANNELS.readyToClose, allStored));
});

const bridge: DesktopBridge = {
  call: (method, args) => ipcRenderer.invoke(CHANNELS.call, method, args),
  setMenus: (menus) => ipcRenderer.send(CHANNELS.menus, menus),
  onCommand: (run) => void ipcRenderer.on(CHANNELS.command, (_event, id: string) => run(id)),
  onClosing: (finish) => void (finishEditing = finish),
};
contextBridge.exposeInMainWorld('cellwright', bridge);
