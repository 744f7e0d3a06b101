// The form of a problem. A control names what it does (data-does) and to which setting (data-at). Edits go to the server
// one request at a time; it keeps the draft, and answers with the whole form, which is merged into the page.
"use strict";

{
  const byId = (id) => document.getElementById(id);
  const [body, paper, trouble] = ["body", "paper", "trouble"].map(byId);
  const PAUSE = 400;
  const AS_TYPED = ["type", "text"];
  const facts = () => JSON.parse(byId("facts").dataset.facts);
  const typed = new Set(); // Boxes with something that the server has not seen.
  const waiting = []; // Each makes its request's fields when its turn comes, since places move.
  const earlier = []; // Texts to go back to.
  let timer, lastBox, lastText, isSending;
  let isShifting = false; // Boxes are about to stand for other settings, so what is typed now could land in the wrong one.
  let kind = "sheet";

  async function post(address, fields, files = []) {
    const form = new FormData();
    const common = { form_token: byId("discard").elements.form_token.value, wording: byId("wording")?.value, variant: byId("variant")?.value };
    for (const [name, value] of Object.entries({ ...common, ...fields })) form.append(name, value ?? "");
    for (const file of files) form.append("files", file);
    const reply = await fetch(address, { method: "POST", body: form, headers: { Accept: "application/json" } }).catch(() => null);
    if (reply?.ok && !reply.redirected) return reply;
    throw new Error((await reply?.json().catch(() => null))?.error ?? trouble.dataset.offline);
  }

  const editOf = (control, value = control.value) => [control.dataset.does, JSON.parse(control.dataset.at), value];

  function ask(request, shiftsBoxes = false) {
    isShifting ||= shiftsBoxes;
    body.classList.toggle("shifting", isShifting);
    waiting.push(request);
    send();
  }

  async function send() {
    clearTimeout(timer);
    if (isSending || !(waiting.length || typed.size)) return;
    isSending = true;
    body.setAttribute("aria-busy", "true");
    const boxes = [...typed];
    // What was typed goes first and alone, in the language and under the names that it was typed for.
    const { edits, files, isUndoing, after, ...fields } = boxes.length ? { edits: boxes.map((box) => editOf(box)) } : waiting.shift()();
    typed.clear();
    const { text, base } = facts();
    try {
      const language = boxes.length ? { wording: facts().wording } : {};
      const html = await (await post(body.dataset.address, { text, base, edits: JSON.stringify(edits ?? []), ...language, ...fields }, files)).text();
      trouble.hidden = true;
      show(html, isUndoing);
      if (byId("saved") || byId("behind")) earlier.length = 0;
      else if (!isUndoing && facts().text !== text && !(boxes.length === 1 && boxes[0] === lastBox)) earlier.push(text);
      lastBox = boxes[0];
      byId("undo").disabled = !earlier.length;
      after?.();
      if (byId("refused")) reveal(document.querySelector("#verdict .finding:not([data-tone=note])"));
    } catch (error) {
      boxes.forEach((box) => typed.add(box));
      waiting.length = 0;
      Object.assign(trouble, { hidden: false, textContent: error.message });
    }
    isSending = false;
    isShifting &&= waiting.length > 0;
    body.classList.toggle("shifting", isShifting);
    body.removeAttribute("aria-busy");
    if (trouble.hidden && waiting.length) send();
    else if (typed.size) timer = setTimeout(send, trouble.hidden ? PAUSE : 10 * PAUSE);
    else typeset();
  }

  function show(html, replacesAll) {
    const fresh = document.createElement("template");
    fresh.innerHTML = html;
    const isTaken = replacesAll || fresh.content.getElementById("behind");
    const isBeingTyped = (box) => typed.has(box) || box.isChosen || (!isTaken && box === document.activeElement && box.isTouched);
    body.querySelectorAll(".said").forEach((note) => note.remove());
    morph(body, fresh.content, isBeingTyped);
    showFindings();
  }

  function showFindings() {
    for (const part of body.querySelectorAll("[data-goes-to]")) morph(byId(part.dataset.goesTo), part, () => false);
    body.querySelectorAll("[data-goes-to]").forEach((part) => part.remove());
    document.querySelectorAll("#verdict .finding").forEach(pin);
  }

  // The nearest part of the form that holds the setting.
  function holderOf(finding) {
    const holders = new Map([...body.querySelectorAll("[data-place]")].map((each) => [JSON.stringify(JSON.parse(each.dataset.place)), each]));
    for (const place = JSON.parse(finding.dataset.about); place.length; place.pop()) {
      if (holders.has(JSON.stringify(place))) return holders.get(JSON.stringify(place));
    }
    return byId("source").hasAttribute("data-opens") ? byId("source") : null;
  }

  function pin(finding) {
    const holder = holderOf(finding);
    if (!holder) return;
    const { tone, says } = finding.dataset;
    if (tone !== "note") holder.dataset.tone = tone;
    if (tone === "blank" && holder.matches(".box")) return;
    const note = Object.assign(document.createElement("p"), { className: `said ${tone}`, textContent: says });
    // Under its row, where a sentence has room.
    (holder.matches(".box") ? (holder.closest(".boxes") ?? holder) : holder).append(note);
    if (tone === "fault") unfold(holder);
  }

  function unfold(element) {
    for (let fold = element.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
  }

  function reveal(finding) {
    const holder = finding && holderOf(finding);
    if (!holder) return;
    unfold(holder);
    holder.scrollIntoView({ block: "center" });
    holder.querySelector("input:not([type=file], :disabled), textarea")?.focus({ preventScroll: true });
  }

  // One TeX run at a time, and only for the document that is on show.
  let drawn, isTypesetting;
  let remarks = [];
  async function typeset() {
    if (!paper || isTypesetting || isSending) return;
    const wanted = JSON.stringify([facts().text, kind, byId("variant")?.value]);
    paper.classList.toggle("stale", wanted !== drawn);
    if (wanted === drawn || !facts().loads) return showRemarks(wanted === drawn);
    isTypesetting = true;
    paper.setAttribute("aria-busy", "true");
    try {
      const { pages, findings } = await (await post(body.dataset.address + kind, {})).json();
      const pictures = pages.map((src) => Object.assign(new Image(), { src, alt: paper.dataset.alt }));
      await Promise.allSettled(pictures.map((picture) => picture.decode()));
      paper.replaceChildren(...pictures);
      remarks = findings;
    } catch (error) {
      remarks = [{ tone: "fault", place: [], message: error.message }];
    }
    drawn = wanted;
    isTypesetting = false;
    paper.removeAttribute("aria-busy");
    typeset();
  }

  function showRemarks(areCurrent) {
    const told = [...document.querySelectorAll("#verdict .finding")].map((finding) => finding.dataset.says);
    const pinned = [...body.querySelectorAll(".said")].map((note) => note.textContent);
    const buttons = (areCurrent ? remarks : []).filter(({ message }) => !told.includes(message)).map(({ tone, place, message }) => {
      const button = document.createElement("button");
      Object.assign(button, { className: `finding message ${tone === "note" ? "warning" : "error"}`, textContent: message });
      Object.assign(button.dataset, { tone, about: JSON.stringify(place), says: message });
      if (!pinned.includes(message)) pin(button);
      return button;
    });
    byId("typesetting").replaceChildren(...buttons);
  }

  function noteTyping(box) {
    box.isTouched = true;
    if (!AS_TYPED.includes(box.dataset.does)) return;
    typed.add(box);
    clearTimeout(timer);
    timer = setTimeout(send, PAUSE);
  }

  addEventListener("beforeinput", (event) => isShifting && event.preventDefault());
  addEventListener("input", ({ target }) => target.matches("[data-does]:not(select, [type=checkbox], [type=file])") && noteTyping(target));
  addEventListener("focusout", ({ target }) => (target.isTouched = false));
  addEventListener("focusin", ({ target }) => target.matches?.(".box.words :is(input, textarea)") && (lastText = target));
  addEventListener("keydown", ({ key, target }) => key === "Enter" && target.matches("input[data-does]") && !AS_TYPED.includes(target.dataset.does) && target.blur());

  addEventListener("change", ({ target: control }) => {
    if (!control.matches("[data-does], #wording, #variant")) return;
    if (AS_TYPED.includes(control.dataset.does)) return send();
    const files = [...(control.files ?? [])];
    const isOn = JSON.stringify(control.checked);
    const value = control.type === "checkbox" ? (isOn === control.dataset.default ? "" : isOn) : control.value;
    if (control.files) {
      control.value = "";
      if (!files.length) return;
    }
    // An answer to an earlier request must not take the choice back.
    control.isChosen = true;
    ask(() => ((control.isChosen = false), { edits: control.dataset.does ? [editOf(control, value)] : [], files }), control.dataset.does === "kind" || control.id === "wording");
  });

  addEventListener("click", (event) => {
    const button = event.target.closest("button");
    if (!button || (isShifting && button.dataset.does)) return;
    const { does, then, asks, inserts, shows, about } = button.dataset;
    if (does) ask(() => ({ edits: [editOf(button)], after: does === "add" ? enterNew(button) : undefined }), does === "move" || does === "remove");
    else if (then !== undefined) ask(() => ({ then }));
    else if (about) reveal(button);
    else if (asks) confirm(asks) ? typed.clear() : event.preventDefault();
    else if (inserts) insert(inserts);
    else if (button.id === "undo") ask(() => ({ edits: earlier.length ? [["text", [], earlier.pop()]] : [], isUndoing: true }), true);
    else if (shows) {
      kind = shows;
      for (const each of button.parentElement.children) each.setAttribute("aria-pressed", each === button);
      typeset();
    }
  });

  function enterNew(button) {
    const list = JSON.stringify(JSON.parse(button.dataset.at));
    return () => {
      const isEntry = (each) => JSON.stringify(JSON.parse(each.dataset.place).slice(0, -1)) === list;
      const box = [...body.querySelectorAll("[data-place]")].filter(isEntry).at(-1)?.querySelector("input:not(:disabled), textarea");
      box?.focus();
      box?.select();
    };
  }

  function insert(text) {
    const box = lastText?.isConnected && !lastText.closest(".is-title, .is-label, .is-symbol") ? lastText : body.querySelector(".is-statement textarea");
    box.focus();
    box.setRangeText(text, box.selectionStart, box.selectionEnd, "end");
    noteTyping(box);
  }

  for (const name of ["dragenter", "dragleave", "drop"]) {
    addEventListener(name, ({ target }) => target.closest?.(".drop")?.classList.toggle("over", name === "dragenter"));
  }
  addEventListener("beforeunload", (event) => {
    if (typed.size || waiting.length || isSending) event.preventDefault();
    send();
  });

  byId("undo").disabled = true;
  showFindings();
  typeset();
}
