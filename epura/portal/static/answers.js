// Saves the draft as it is typed, and checks it without leaving the page. The form works without this too.
"use strict";

{
  const form = document.getElementById("sheet");
  const [status, checks, check] = ["status", "checks", "check"].map((id) => document.getElementById(id));
  const blank = form.querySelector("[name=blank]");
  const notes = new Map([...form.querySelectorAll("[data-note]")].map((note) => [note.dataset.note, note]));
  const PAUSE = 700;
  const RETRY = 4000;
  // The answers that the server has not confirmed, each with the number of its last edit.
  const unsaved = new Map();
  let edits = 0;
  let timer;
  let queue = Promise.resolve();

  function tell(text, isFault = false) {
    status.textContent = text;
    status.classList.toggle("unread", isFault);
  }

  function show(note, [read, isUnread, verdict, words, slip, number] = [], withVerdict = true) {
    note.querySelector(".read").textContent = read ?? "";
    note.toggleAttribute("data-unread", !!isUnread);
    note.dataset.number = number ?? "";
    if (!withVerdict) return;
    note.dataset.verdict = verdict ?? "";
    note.querySelector("b").textContent = words ?? "";
    note.querySelector(".slip").textContent = slip ?? "";
    if (verdict === "wrong") note.closest("details")?.setAttribute("open", "");
  }

  async function request(action) {
    if (action === "save" && !unsaved.size) return;
    const sent = new Map(unsaved);
    const body = new URLSearchParams(new FormData(form));
    // A tab that was left open must not put its old answers over those typed elsewhere since.
    if (action === "save") for (const key of notes.keys()) if (!sent.has(key)) body.delete(key);
    body.set("action", action);
    let reply, answer;
    try {
      const options = { method: "POST", body, headers: { Accept: "application/json" }, keepalive: action === "save" };
      reply = await fetch(form.getAttribute("action"), { ...options, signal: AbortSignal.timeout?.(20_000) });
      answer = await reply.json();
    } catch {
      tell(form.dataset.offline, true);
      return saveIn(RETRY);
    }
    if (!reply.ok) {
      tell(answer.message, true);
      return reply.status === 429 || reply.status >= 500 ? saveIn(RETRY) : undefined;
    }
    for (const [key, edit] of sent) if (unsaved.get(key) === edit) unsaved.delete(key);
    for (const [key, note] of notes) if (!unsaved.has(key)) show(note, answer.notes[key], action === "check");
    if (check) [checks.textContent, check.disabled] = [answer.checks, !answer.may_check];
    if (answer.message || !unsaved.size) tell(answer.message || form.dataset.saved);
    form.dispatchEvent(new Event("read"));
    if (action === "check") form.querySelector("[data-verdict=wrong]")?.parentElement.scrollIntoView({ block: "end" });
  }

  // One at a time, so that an older draft never overtakes a newer.
  const send = (action) => (queue = queue.then(() => request(action)).catch(reportError));

  function saveIn(milliseconds) {
    clearTimeout(timer);
    timer = setTimeout(send, milliseconds, "save");
  }

  form.addEventListener("input", ({ target: { name } }) => {
    if (!notes.has(name)) return;
    unsaved.set(name, ++edits);
    blank.value = blank.value.split(" ").filter((key) => key !== name).join(" ");
    show(notes.get(name));
    if (!status.classList.contains("unread")) tell(form.dataset.saving);
    saveIn(PAUSE);
  });

  form.addEventListener("submit", async (event) => {
    const action = event.submitter?.value;
    event.preventDefault();
    await send(action === "check" ? "check" : "save");
    // Leaving with no connection would put the browser's error page in the place of what was typed.
    if (!["next", "fresh"].includes(action) || (unsaved.size && action === "next")) return;
    const fields = { action, numbers: form.querySelector("[name=numbers]").value };
    const plain = Object.assign(document.createElement("form"), { method: "post", hidden: true });
    for (const [name, value] of Object.entries(fields)) plain.append(Object.assign(document.createElement("input"), { name, value }));
    document.body.appendChild(plain).submit();
  });

  form.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !event.target.matches(".box input")) return;
    event.preventDefault();
    const stops = [...form.querySelectorAll(".box input, select, .options input:checked, [type=checkbox], .actions button")];
    stops.slice(stops.indexOf(event.target) + 1).find((stop) => stop.offsetParent && !stop.closest("details:not([open])"))?.focus();
  });

  // A phone's number pad may have no minus.
  for (const input of matchMedia("(pointer: coarse)").matches ? form.querySelectorAll("[data-numeric]") : []) {
    const sign = Object.assign(document.createElement("button"), { type: "button", className: "sign", textContent: "±", tabIndex: -1 });
    sign.setAttribute("aria-label", form.dataset.sign);
    sign.addEventListener("pointerdown", (event) => event.preventDefault());
    sign.addEventListener("click", () => {
      input.value = /^[-−]/.test(input.value) ? input.value.slice(1) : `-${input.value}`;
      input.dispatchEvent(new Event("input", { bubbles: true }));
      input.focus();
    });
    input.inputMode = "decimal";
    input.before(sign);
  }

  document.getElementById("save").hidden = true;
  document.addEventListener("visibilitychange", () => send("save"));
  addEventListener("online", () => send("save"));
  addEventListener("beforeunload", (event) => unsaved.size && event.preventDefault());
  // The way back may show the page as it was first drawn, without what was saved since.
  addEventListener("pageshow", (event) => event.persisted && !unsaved.size && location.reload());
  document.addEventListener("click", async (event) => {
    const link = event.target.closest("a[href]:not([href^='#'])");
    if (!link || !unsaved.size) return;
    event.preventDefault();
    await send("save");
    location.assign(link.href);
  });
}
