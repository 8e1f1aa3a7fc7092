import { desktop } from '../host/client';
import type { Action, Actions } from './actions';

const IS_MAC = navigator.userAgent.includes('Mac');
/** A browser keeps this one for itself. */
const RESERVED = desktop ? [] : ['Mod+N'];

function shortcutOf(event: KeyboardEvent): string {
  // With Alt, or on a non-Latin layout, the key's character is not the letter printed in the menu.
  const letter = /^Key([A-Z])$/.exec(event.code)?.[1];
  const isPlain = /^[ -~]$/.test(event.key) || event.key.length > 1;
  const key = isPlain || !letter ? event.key : letter;
  const isLetter = /^[a-z]$/i.test(key);
  const modifiers = [
    (IS_MAC ? event.metaKey : event.ctrlKey) && 'Mod',
    event.altKey && 'Alt',
    event.shiftKey && isLetter && 'Shift',
  ];
  return [...modifiers.filter(Boolean), isLetter ? key.toUpperCase() : key].join('+');
}

/** While text is being typed, its own editing keys come first. Once it is entered, undo is the plan's again. */
function belongsToField(target: EventTarget | null, shortcut: string): boolean {
  if (!(target instanceof HTMLElement) || !target.matches('input:not([type=checkbox]), textarea, select')) return false;
  if (/^Mod\+(Shift\+)?[ZY]$/.test(shortcut)) return !target.matches('select, [data-settled=true]');
  return !/^(Mod|F1$)/.test(shortcut) || shortcut === 'Mod+A';
}

/** The action that this key press asks for, if any. */
export function actionForKey(actions: Actions, event: KeyboardEvent): Action | undefined {
  const shortcut = shortcutOf(event);
  return belongsToField(event.target, shortcut)
    ? undefined
    : Object.values(actions).find(({ shortcuts }) => shortcuts.includes(shortcut));
}

export function shortcutText({ shortcuts }: Action): string {
  return shortcuts.find((shortcut) => !RESERVED.includes(shortcut))?.replace('Mod+', IS_MAC ? '⌘' : 'Ctrl+') ?? '';
}

export function tooltipOf(action: Action, label = action.label): string {
  const shortcut = shortcutText(action);
  return shortcut ? `${label} (${shortcut})` : label;
}
