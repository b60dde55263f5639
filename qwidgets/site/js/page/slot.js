// One widget's place on the page: first its picture and a status line, then the widget itself.

import { nameSliders } from "./sliders.js";

export class Slot {
  #element;
  #text;
  #bar;

  constructor(element, retry) {
    this.#element = element;
    this.#text = element.querySelector(".qws-status-text");
    this.#bar = element.querySelector("progress");
    this.name = element.dataset.slot;
    this.view = element.querySelector(".qws-view");
    nameSliders(this.view);
    element.querySelector(".qws-retry").onclick = retry;
  }

  /** `share` of the download has arrived. */
  progress(share) {
    this.#bar.value = share;
    this.#show("loading", share < 1 ? "Loading Python to make this live…" : "Starting Python…");
  }

  live() {
    this.#show("live", "");
  }

  busy(isBusy) {
    if (this.#element.dataset.state !== "live") return;
    this.#element.toggleAttribute("data-busy", isBusy);
    this.#show("live", isBusy ? "Working…" : "");
  }

  fail(sentence) {
    this.view.replaceChildren();
    this.#element.removeAttribute("data-busy");
    this.#show("failed", `${sentence} The widget is not live.`);
  }

  #show(state, text) {
    this.#element.dataset.state = state;
    // Rewriting the same text would make a screen reader repeat it.
    if (this.#text.textContent !== text) this.#text.textContent = text;
  }
}
