let copying = false;

/** Whether the copy event now running is one that `copyText` started. */
export function isCopyingText(): boolean {
  return copying;
}

/** Goes through a copy event, since the window is granted no permissions, the clipboard's among them. */
export function copyText(text: string, event?: ClipboardEvent): void {
  const fill = (copy: ClipboardEvent): void => {
    copy.clipboardData?.setData('text/plain', text);
    copy.preventDefault();
  };
  if (event) return fill(event);
  copying = true;
  document.addEventListener('copy', fill, { capture: true });
  document.execCommand('copy');
  document.removeEventListener('copy', fill, { capture: true });
  copying = false;
}
