import { MediaQuery } from 'svelte/reactivity';

const STORAGE_KEY = 'cellwright-theme';
const systemIsDark = new MediaQuery('prefers-color-scheme: dark');
let chosen = $state(localStorage.getItem(STORAGE_KEY));

/** Follows the system until the user chooses. */
export function currentTheme(): 'light' | 'dark' {
  return (chosen === null ? systemIsDark.current : chosen === 'dark') ? 'dark' : 'light';
}

export function toggleTheme(): void {
  chosen = currentTheme() === 'dark' ? 'light' : 'dark';
  localStorage.setItem(STORAGE_KEY, chosen);
}
