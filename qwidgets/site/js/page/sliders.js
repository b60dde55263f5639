// ipywidgets leaves a slider's handle without a name, so a screen reader cannot say what it sets.

let named = 0;

export function nameSliders(view) {
  new MutationObserver(() => {
    for (const handle of view.querySelectorAll(".noUi-handle:not([aria-labelledby])")) {
      const label = handle.closest(".widget-slider")?.querySelector("label");
      if (label) handle.setAttribute("aria-labelledby", (label.id ||= `qws-label-${named++}`));
    }
  }).observe(view, { childList: true, subtree: true });
}
