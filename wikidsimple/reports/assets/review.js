"use strict";
{
  const byId = (id) => document.getElementById(id);
  // A piece is literal text or [choice, old, new]; a choice indexes `boxes`.
  const pieces = JSON.parse(byId("pieces").textContent);
  const boxes = [...document.querySelectorAll("input[type=checkbox]")];
  const byHand = byId("by-hand");

  const result = () =>
    pieces
      .map((piece) => (typeof piece === "string" ? piece : piece[boxes[piece[0]].checked ? 2 : 1]))
      .join("");

  const report = (message = "") => {
    const accepted = boxes.filter((box) => box.checked).length;
    byId("status").textContent = `Edits accepted: ${accepted} of ${boxes.length}. ${message}`.trim();
  };

  const show = (scope) => {
    for (const mark of scope.querySelectorAll("[data-choice]")) {
      mark.classList.toggle("rejected", !boxes[mark.dataset.choice].checked);
    }
    byHand.hidden = true;
    report();
  };

  const setAll = (accepted) => {
    for (const box of boxes) box.checked = accepted;
    show(document);
  };

  // A text area would turn CR and CRLF into LF, so the text goes in through the event.
  const copyByCommand = (text) => {
    let copied = false;
    const fill = (event) => {
      event.clipboardData.setData("text/plain", text);
      event.preventDefault();
      copied = true;
    };
    document.addEventListener("copy", fill);
    document.execCommand?.("copy");
    document.removeEventListener("copy", fill);
    return copied;
  };

  const copy = async () => {
    const text = result();
    try {
      await navigator.clipboard.writeText(text);
    } catch {
      if (!copyByCommand(text)) {
        byHand.value = text;
        byHand.hidden = false;
        byHand.focus();
        byHand.select();
        report("Press Ctrl+C or ⌘C to copy the selected text.");
        return;
      }
    }
    report("Copied.");
  };

  byHand.addEventListener("copy", (event) => {
    if (byHand.selectionEnd - byHand.selectionStart < byHand.value.length) return;
    event.clipboardData.setData("text/plain", result());
    event.preventDefault();
  });
  for (const box of boxes) box.addEventListener("change", () => show(box.closest(".row")));
  byId("accept-all").addEventListener("click", () => setAll(true));
  byId("reject-all").addEventListener("click", () => setAll(false));
  byId("copy").addEventListener("click", copy);
  show(document);
}
