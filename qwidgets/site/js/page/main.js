// Brings a page's widgets to life, and offers another try when that fails.

import { Session } from "./session.js";
import { Slot } from "./slot.js";

const settings = JSON.parse(document.getElementById("qws-page").textContent);
const slots = [...document.querySelectorAll(".qws-live[data-slot]")].map(
  (element) => new Slot(element, start),
);

function start() {
  if (typeof WebAssembly === "undefined") {
    slots.forEach((slot) => slot.fail("This browser has no WebAssembly, which Python needs."));
    return;
  }
  slots.forEach((slot) => slot.progress(0));
  new Session(settings, slots);
}

start();
