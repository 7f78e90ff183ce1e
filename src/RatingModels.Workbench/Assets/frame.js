// Starts the page, gives the frame's buttons their keys, and says when the server has gone.

/** @type {{ start(options: object): Promise<void>, reconnect(): Promise<boolean> }} */
const blazor = Reflect.get(window, "Blazor");
const gone = /** @type {HTMLDialogElement} */ (document.getElementById("gone"));

/** @type {(element: HTMLElement) => boolean} */
const isTextBox = element => element instanceof HTMLTextAreaElement
  || (element instanceof HTMLInputElement && !["checkbox", "radio", "range", "button"].includes(element.type));

document.addEventListener("keydown", event => {
  if (!(event.ctrlKey || event.metaKey) || event.altKey || !/^[a-z]$/i.test(event.key) || gone.open) return;
  const keys = `${event.ctrlKey ? "Control" : "Meta"}+${event.shiftKey ? "Shift+" : ""}${event.key.toUpperCase()}`;
  const button = document.querySelector(`header button[aria-keyshortcuts~="${keys}"]`);
  if (!(button instanceof HTMLElement)) return;
  if (event.target instanceof HTMLElement && isTextBox(event.target)) {
    // A text box has its own undo. What is typed in it is sent when it loses the focus, and should be saved with the rest.
    if (!button.hasAttribute("data-in-text")) return;
    event.target.blur();
    event.target.focus();
  }

  event.preventDefault();
  button.click();
});

gone.addEventListener("cancel", event => event.preventDefault());

// The server has all the state, so if it has forgotten this page a reload loses nothing.
const rejoin = async () => {
  const answer = await fetch("assets/frame.js").catch(() => null);

  // A workbench that has been started again has another token, which this page cannot know.
  if (answer?.status === 403) return;
  if (!answer?.ok) setTimeout(rejoin, 1000);
  else if (!await blazor.reconnect().catch(() => false)) location.reload();
};

const reconnectionHandler = {
  onConnectionDown() {
    if (gone.open) return;
    gone.showModal();
    setTimeout(rejoin, 200);
  },
  onConnectionUp: () => gone.close(),
};

// By then every other script has run.
document.addEventListener("DOMContentLoaded", () =>
  blazor.start({ ssr: { disableDomPreservation: true }, circuit: { reconnectionHandler } }));
