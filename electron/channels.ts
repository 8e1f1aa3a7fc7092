/** Every message between the window and the main process. */
export const CHANNELS = {
  call: 'cellwright:call',
  menus: 'cellwright:menus',
  command: 'cellwright:command',
  closing: 'cellwright:closing',
  readyToClose: 'cellwright:ready-to-close',
} as const;
