// One run of Python for all of a page's widgets: carries messages between the worker and them.

import { Comm } from "./comm.js";
import { loadManager } from "./manager.js";

const BUSY_AFTER_MS = 500;
const STALLED_AFTER_MS = 60_000;

export class Session {
  #slots;
  #worker;
  #manager;
  #comms = new Map();
  #views = [];
  #unanswered = new Map();
  #queue;
  #sent = 0;
  #state = "starting";
  #busyTimer;
  #stallTimer;

  constructor(settings, slots) {
    this.#slots = slots;
    this.#worker = new Worker(new URL("../python/worker.js", import.meta.url), { type: "module" });
    this.#worker.onerror = () => this.#fail("The worker's scripts could not be loaded.");
    this.#worker.onmessage = ({ data }) => {
      if (data.kind === "progress") this.#progress(data.share);
      else if (data.kind === "failed") this.#fail(data.reason);
      else this.#inTurn(() => this.#handle(data));
    };
    this.#worker.postMessage({ kind: "open", ...settings });
    this.#queue = Promise.resolve();
    this.#inTurn(async () => (this.#manager = await loadManager()));
    this.#progress(0);
  }

  #inTurn(step) {
    this.#queue = this.#queue
      .then(() => this.#state !== "failed" && step())
      .catch((error) => this.#fail(error));
  }

  #progress(share) {
    if (this.#state !== "starting") return;
    this.#slots.forEach((slot) => slot.progress(share));
    clearTimeout(this.#stallTimer);
    if (share >= 1) return;
    this.#stallTimer = setTimeout(() => this.#fail("The download stalled."), STALLED_AFTER_MS);
  }

  #handle(message) {
    const id = message.content?.comm_id;
    switch (message.kind) {
      case "comm_open":
        this.#comms.set(id, new Comm(id, this.#send.bind(this)));
        this.#manager.handle_comm_open(this.#comms.get(id), message).catch((e) => this.#fail(e));
        break;
      case "comm_msg":
      case "comm_close":
        this.#comms.get(id)?.receive(message);
        if (message.kind === "comm_close") this.#comms.delete(id);
        break;
      case "idle":
        this.#answered(message);
        break;
      case "view":
        this.#views.push(this.#display(message));
        break;
      case "opened":
        this.#goLive().catch((error) => this.#fail(error));
    }
  }

  async #display({ slot: name, model }) {
    const slot = this.#slots.find((each) => each.name === name);
    // A widget that its page closed again has no model, and keeps its picture.
    if (!slot || !this.#manager.has_model(model)) return;
    const view = await this.#manager.create_view(await this.#manager.get_model(model));
    await this.#manager.display_view(view, slot.view);
  }

  async #goLive() {
    await Promise.all(this.#views);
    if (this.#state === "failed") return;
    this.#state = "live";
    this.#slots.forEach((slot) => slot.live());
  }

  #send(content, callbacks, buffers) {
    const header = { msg_id: `page-${this.#sent++}` };
    if (!this.#unanswered.size) {
      this.#busyTimer = setTimeout(() => this.#showBusy(true), BUSY_AFTER_MS);
    }
    this.#unanswered.set(header.msg_id, callbacks);
    const text = JSON.stringify({ header, content });
    this.#worker.postMessage({ kind: "message", text, buffers });
    return header.msg_id;
  }

  // A widget holds its next update back until it hears that the last one was dealt with.
  #answered({ parent_header }) {
    const callbacks = this.#unanswered.get(parent_header.msg_id);
    this.#unanswered.delete(parent_header.msg_id);
    if (!this.#unanswered.size) this.#showBusy(false);
    callbacks?.iopub?.status?.({ parent_header, content: { execution_state: "idle" } });
  }

  #showBusy(isBusy) {
    clearTimeout(this.#busyTimer);
    this.#slots.forEach((slot) => slot.busy(isBusy));
  }

  #fail(reason) {
    if (this.#state === "failed") return;
    const sentence = this.#state === "live" ? "Python has stopped." : "Python could not start.";
    this.#state = "failed";
    console.warn(sentence, reason);
    this.#worker.terminate();
    [this.#stallTimer, this.#busyTimer].forEach(clearTimeout);
    this.#slots.forEach((slot) => slot.fail(sentence));
  }
}
