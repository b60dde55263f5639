// The page's end of one widget's channel to Python, as the widget manager expects it.

export class Comm {
  #send;
  #handlers = {};
  // A model listens only once it is built, which may be after Python has written to it.
  #early = [];

  constructor(id, send) {
    this.comm_id = id;
    this.#send = send;
  }

  send(data, callbacks, _metadata, buffers = []) {
    return this.#send({ comm_id: this.comm_id, data }, callbacks, buffers.map(ownBytes));
  }

  close() {}

  on_close(handler) {
    this.#handlers.comm_close = handler;
  }

  on_msg(handler) {
    this.#handlers.comm_msg = handler;
    // The model is still in its constructor, so let that finish.
    queueMicrotask(() => {
      const early = this.#early;
      this.#early = undefined;
      early?.forEach((message) => this.receive(message));
    });
  }

  receive(message) {
    if (this.#early) this.#early.push(message);
    else this.#handlers[message.kind]?.(message);
  }
}

function ownBytes(buffer) {
  if (!ArrayBuffer.isView(buffer)) return new Uint8Array(buffer);
  return new Uint8Array(buffer.buffer, buffer.byteOffset, buffer.byteLength).slice();
}
