// What is typed into any form is never lost in silence: leaving asks first, and a form that was refused gets it back.
// A script that sends a form by fetch and keeps it on the page says so: form.dispatchEvent(new Event("saved")).
"use strict";

{
  const question = document.currentScript.dataset.question;
  const KEPT = "typed";
  const isTick = (field) => field.type === "checkbox" || field.type === "radio";
  const isEdit = (field) =>
    field.matches("input[name], select[name], textarea[name]") &&
    !field.matches("[data-filters]") &&
    !["hidden", "password", "search", "submit", "button"].includes(field.type);
  // A form's own properties are hidden by fields of the same name, such as `id`.
  const postForms = () => [...document.querySelectorAll("form[method=post i]")];
  const edits = (form) => [...form.elements].filter(isEdit);

  function read(field) {
    if (isTick(field)) return field.checked;
    return field.type === "select-multiple" ? [...field.selectedOptions].map((option) => option.value) : field.value;
  }

  function write(field, value) {
    if (isTick(field)) field.checked = value;
    else if (Array.isArray(value)) for (const option of field.options) option.selected = value.includes(option.value);
    else field.value = value;
  }

  const saved = new WeakMap();
  const markSaved = (form) => edits(form).forEach((field) => saved.set(field, String(read(field))));
  const original = (field) => saved.get(field) ?? String(isTick(field) ? field.defaultChecked : (field.defaultValue ?? read(field)));
  const changes = (form) => edits(form).filter((field) => String(read(field)) !== original(field) || field.validity.badInput);
  const unsavedForms = () => postForms().filter((form) => !form.closest("[aria-busy]") && changes(form).length);

  // Each field under a name that it will have again when the page comes back.
  function namedFields() {
    const named = new Map();
    const seen = new Map();
    const numbered = (key) => `${key} ${seen.set(key, (seen.get(key) ?? 0) + 1).get(key)}`;
    for (const form of postForms()) {
      const hidden = [...form.querySelectorAll(":scope > input[type=hidden]:not([name=form_token])")].slice(0, 8);
      const owner = numbered(JSON.stringify([form.getAttribute("action"), hidden.map((field) => [field.name, field.value])]));
      for (const field of edits(form)) named.set(field, numbered(`${owner} ${field.name} ${isTick(field) ? field.value : ""}`));
    }
    return named;
  }

  function keep(state) {
    try {
      sessionStorage.setItem(KEPT, JSON.stringify(state));
    } catch {
      // The browser keeps nothing for pages. The form is sent all the same.
    }
  }

  function keepTyped() {
    const names = namedFields();
    const typed = postForms().flatMap(changes).filter((field) => field.type !== "file");
    keep({ page: location.pathname + location.search, typed: typed.map((field) => [names.get(field), read(field)]) });
  }

  function bringBackTyped() {
    let state;
    try {
      state = JSON.parse(sessionStorage.getItem(KEPT));
    } catch {
      return;
    }
    // A job's outcome is told on the page that follows it.
    if (!state || document.querySelector("progress[data-source]")) return;
    const told = (tone) => document.querySelector(`#messages .${tone}`);
    const isRefused = state.isRefused || (told("error") && !told("done"));
    const isBack = state.page === location.pathname + location.search && postForms().length > 0;
    keep(isRefused && !isBack ? { ...state, isRefused: true } : null);
    if (!isRefused || !isBack) return;
    const typed = new Map(state.typed);
    for (const [field, name] of namedFields()) {
      if (!typed.has(name)) continue;
      write(field, typed.get(name));
      field.dispatchEvent(new Event("input", { bubbles: true }));
      for (let fold = field.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
    }
  }

  let isSending = false;
  // On the window, so that it comes after any script that sends the form without leaving the page.
  addEventListener("submit", (event) => {
    const form = event.target;
    if (event.defaultPrevented || form.getAttribute("target")) return;
    if (unsavedForms().some((other) => other !== form) && !confirm(question)) {
      event.preventDefault();
      // Or else choosing the same file again would send nothing.
      for (const input of form.querySelectorAll("[data-sends]")) input.value = "";
      return;
    }
    isSending = true;
    keepTyped();
  });
  addEventListener("beforeunload", (event) => {
    if (!isSending && unsavedForms().length) event.preventDefault();
    isSending = false;
  });
  addEventListener("saved", (event) => markSaved(event.target), true);
  addEventListener("input", ({ target }) => {
    if (isEdit(target)) target.classList.toggle("changed", String(read(target)) !== original(target));
  });

  // Enter in a filter box would send the form around it.
  addEventListener("keydown", (event) => {
    if (event.key === "Enter" && event.target.matches("form[method=post i] [type=search]")) event.preventDefault();
  });

  postForms().forEach(markSaved);
  bringBackTyped();
}
