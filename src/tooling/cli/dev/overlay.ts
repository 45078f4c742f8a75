/**
 * Runs in the page, and is sent there as text: it can use nothing from around it. It gives a
 * function that shows `texts` over the page in place of the ones before, or with none, nothing.
 */
export function createOverlay(): (heading: string, texts: string[], onClose?: () => void) => void {
  let dialog: HTMLDialogElement | undefined;

  return (heading, texts, onClose) => {
    dialog?.remove();
    if (!texts.length) return;
    const shown = dialog = document.createElement("dialog");
    shown.id = "mortise-errors";
    shown.ariaLabel = heading;
    shown.style.cssText = "width:min(60rem,85vw);padding:1.5rem;border:0;border-radius:8px;" +
      "border-top:6px solid #f55;background:#1c1c22;color:#eee;outline:0;white-space:pre-wrap;" +
      "overflow-wrap:anywhere;font:14px/1.6 ui-monospace,monospace;box-shadow:0 0 0 100vmax #0008;" +
      "margin:auto;text-align:left;direction:ltr";
    const button = document.createElement("button");
    button.textContent = "Dismiss";
    button.style.cssText = "all:revert;float:right;padding:.2rem .8rem;border:1px solid #888;" +
      "border-radius:4px;background:none;color:inherit;font:inherit;cursor:pointer";
    button.onclick = () => shown.close();
    shown.onclose = () => {
      shown.remove();
      onClose?.();
    };
    shown.append(button, [heading, ...texts].join("\n\n"));
    document.documentElement.append(shown);
    shown.showModal();
  };
}
