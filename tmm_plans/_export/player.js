"use strict";
(() => {
  const element = (id) => document.getElementById(id);
  const { pieces, views, pages, slides, frames, seconds, words } = JSON.parse(element("deck").textContent);
  const SWIPE = 40; // pixels
  const calm = matchMedia("(prefers-reduced-motion: reduce)").matches;

  let step = 0;
  let frame = 0;
  let inFilm = false;
  let request = 0; // for the next frame, while the film plays

  const svg = (page) =>
    pages[page].flatMap((view) => views[view].map((part) => (typeof part === "number" ? pieces[part] : part))).join("");

  function show() {
    element("stage").innerHTML = svg(inFilm ? slides.length + frame : step);
    element("slider").value = frame;
    if (request) return; // a screen reader cannot keep up with a film that plays
    element("reason").textContent = inFilm ? frames[frame] : slides[step];
    element("slider").setAttribute("aria-valuetext", frames[frame] || frame + 1);
    element("counter").textContent = `${step + 1} / ${slides.length}`;
    // A disabled button would drop the keyboard's focus.
    element("previous").setAttribute("aria-disabled", step === 0);
    element("next").setAttribute("aria-disabled", step === slides.length - 1);
  }

  function play(on) {
    cancelAnimationFrame(request);
    request = 0;
    element("play").textContent = on ? words.pause : words.play;
    show();
    if (!on) return;
    const first = frame;
    let start;
    const tick = (now) => {
      start ??= now;
      request = requestAnimationFrame(tick);
      const due = (first + Math.floor(((now - start) / 1000 / seconds) * frames.length)) % frames.length;
      if (due === frame) return;
      frame = due;
      show();
    };
    request = requestAnimationFrame(tick);
  }

  function enter(film) {
    inFilm = film ? frames.length > 0 : slides.length === 0;
    element("stepping").hidden = inFilm || slides.length < 2;
    element("playing").hidden = !inFilm;
    element("switch").textContent = inFilm ? words.steps : words.film;
    play(inFilm && !calm);
  }

  function remember() {
    try {
      history.replaceState(null, "", inFilm ? "#film" : `#${step + 1}`);
    } catch {
      // A sandboxed frame has no address to keep the step in.
    }
  }

  function recall() {
    const number = /^#\d+$/.test(location.hash) ? Number(location.hash.slice(1)) : step + 1;
    step = Math.max(0, Math.min(number, slides.length) - 1);
    enter(location.hash === "#film");
  }

  function go(to) {
    if (inFilm) {
      frame = (to + frames.length) % frames.length;
    } else {
      step = Math.max(0, Math.min(to, slides.length - 1));
      remember();
    }
    play(false);
  }

  const move = (by) => go((inFilm ? frame : step) + by);

  function switchOver() {
    enter(!inFilm);
    remember();
  }

  function fullScreen() {
    if (document.fullscreenElement) document.exitFullscreen();
    else if (document.fullscreenEnabled) document.documentElement.requestFullscreen();
  }

  const keys = {
    ArrowRight: () => move(1),
    ArrowDown: () => move(1),
    PageDown: () => move(1),
    ArrowLeft: () => move(-1),
    ArrowUp: () => move(-1),
    PageUp: () => move(-1),
    Home: () => go(0),
    End: () => go((inFilm ? frames : slides).length - 1),
    " ": (event) => (inFilm ? play(!request) : move(event.shiftKey ? -1 : 1)),
    a: switchOver,
    f: fullScreen,
  };

  addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key === " " && event.target.closest("button")) return;
    // On a Cyrillic layout a letter is known by its place on the keyboard.
    const letter = /^[a-z]$/i.test(event.key) ? event.key : event.code.replace(/^Key/, "");
    const action = keys[event.key] ?? keys[letter.toLowerCase()];
    if (!action) return;
    event.preventDefault();
    action(event);
  });

  const buttons = {
    previous: () => move(-1),
    next: () => move(1),
    play: () => play(!request),
    switch: switchOver,
    full: fullScreen,
  };
  for (const [id, action] of Object.entries(buttons)) {
    element(id).addEventListener("click", (event) => {
      action();
      if (event.detail) element(id).blur(); // or Space would press again what the mouse has pressed
    });
  }

  let touched = null;
  element("stage").addEventListener("pointerdown", (event) => {
    const zoomed = window.visualViewport?.scale > 1.05;
    touched = event.pointerType !== "mouse" && event.isPrimary && !zoomed ? event : null;
    // The element under the finger is replaced with every frame of the film.
    if (touched) element("stage").setPointerCapture(event.pointerId);
  });
  element("stage").addEventListener("pointerup", (event) => {
    if (!touched) return;
    const across = event.clientX - touched.clientX;
    if (Math.abs(across) > Math.max(SWIPE, Math.abs(event.clientY - touched.clientY))) move(across < 0 ? 1 : -1);
    touched = null;
  });
  window.visualViewport?.addEventListener("resize", () => {
    element("stage").style.touchAction = visualViewport.scale > 1.05 ? "auto" : "";
  });

  addEventListener("beforeprint", () => {
    element("paper").innerHTML = inFilm ? svg(slides.length + frame) : slides.map((_, page) => svg(page)).join("");
  });
  addEventListener("afterprint", () => element("paper").replaceChildren());
  addEventListener("hashchange", recall);

  element("slider").max = Math.max(0, frames.length - 1);
  element("slider").addEventListener("input", (event) => go(Number(event.target.value)));
  element("switch").hidden = !(frames.length && slides.length);
  element("full").hidden = !document.fullscreenEnabled;
  recall();
})();
