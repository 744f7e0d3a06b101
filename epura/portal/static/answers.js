// Saves the draft as it is typed, and checks it without leaving the page. The form works without this too.
"use strict";

{
  const form = document.getElementById("sheet");
  const [status, checks, check] = ["status", "checks", "check"].map((id) => document.getElementById(id));
  const numbers = form.querySelector("[name=numbers]").value;
  // What the server has, as far as this tab knows.
  const saved = JSON.parse(form.querySelector("[name=drawn]").value);
  const notes = new Map([...form.querySelectorAll("[data-note]")].map((note) => [note.dataset.note, note]));
  const PAUSE = 700;
  const RETRY = 4000;
  // The answers that the server has not confirmed, each with the number of its last edit.
  const unsaved = new Map();
  let edits = 0;
  let timer;
  let isFollowing = false;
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

  const typed = (key) => new FormData(form).getAll(key).filter(Boolean).join(", ");

  function fill(key, text) {
    const controls = [...form.elements].filter((control) => control.name === key && control.type !== "hidden");
    for (const control of controls) {
      if (control.type === "checkbox") control.checked = text.split(", ").includes(control.value);
      else if (control.type === "radio") control.checked = text === control.value;
      else control.value = text;
    }
    controls[0].dispatchEvent(new Event("input", { bubbles: true }));
  }

  // A phone may close a tab while it has no connection, so unconfirmed answers are kept in the browser too. With each
  // go the texts that the server may have in its place: any other was typed elsewhere since.
  function kept(key, change = (old) => old) {
    const name = `epura/${form.dataset.name}/${key}`;
    try {
      const now = change(JSON.parse(localStorage.getItem(name)));
      if (now) localStorage.setItem(name, JSON.stringify(now));
      else localStorage.removeItem(name);
      return now;
    } catch {
      return null;
    }
  }

  // Takes up what the server confirms, and what another tab or device has saved.
  function follow(texts, sent) {
    for (const key of notes.keys()) {
      const text = texts[key] ?? "";
      isFollowing = true;
      if (text !== saved[key] && !sent.has(key) && !unsaved.has(key)) fill(key, text);
      isFollowing = false;
      saved[key] = text;
      if (!sent.has(key) || unsaved.get(key) !== sent.get(key)) continue;
      unsaved.delete(key);
      kept(key, () => null);
    }
  }

  async function request(action) {
    const isOnlyLooking = action === "look" && !unsaved.size;
    if (action === "save" && !unsaved.size) return;
    const sent = new Map(unsaved);
    // A tab that was left open must not put its old answers over those typed elsewhere since.
    const body = new URLSearchParams([["action", action], ["numbers", numbers], ...[...sent.keys()].map((key) => [key, typed(key)])]);
    for (const key of sent.keys()) kept(key, (old) => old && { ...old, over: [...new Set([...old.over, typed(key).trim()])] });
    let reply, answer;
    try {
      const options = { method: "POST", body, headers: { Accept: "application/json" }, keepalive: action !== "check" };
      reply = await fetch(form.getAttribute("action"), { ...options, signal: AbortSignal.timeout?.(20_000) });
      answer = await reply.json();
    } catch {
      if (isOnlyLooking) return;
      tell(form.dataset.offline, true);
      return saveIn(RETRY);
    }
    if (!reply.ok) {
      tell(answer.message, true);
      return reply.status === 429 || reply.status >= 500 ? saveIn(RETRY) : undefined;
    }
    follow(answer.texts, sent);
    for (const [key, note] of notes) if (!unsaved.has(key)) show(note, answer.notes[key], action === "check");
    if (check) [checks.textContent, check.disabled] = [answer.checks, !answer.may_check];
    if (!isOnlyLooking && (answer.message || !unsaved.size)) tell(answer.message || form.dataset.saved);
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
    show(notes.get(name));
    if (isFollowing) return;
    unsaved.set(name, ++edits);
    kept(name, (old) => ({ text: typed(name), over: old?.over ?? [saved[name]] }));
    if (!status.classList.contains("unread")) tell(form.dataset.saving);
    saveIn(PAUSE);
  });

  form.addEventListener("submit", async (event) => {
    const action = event.submitter?.value;
    event.preventDefault();
    await send(action === "check" ? "check" : "save");
    // Leaving with no connection would put the browser's error page in the place of what was typed.
    if (!["next", "fresh"].includes(action) || (unsaved.size && action === "next")) return;
    const fields = { action, numbers };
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
  for (const key of notes.keys()) {
    const left = kept(key, (old) => (old?.over.includes(saved[key]) && old.text !== saved[key] ? old : null));
    if (left) fill(key, left.text);
  }
  document.addEventListener("visibilitychange", () => send(document.hidden ? "save" : "look"));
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
