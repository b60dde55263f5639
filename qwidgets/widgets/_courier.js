// Hands each message of a parcel to its model, with no frame painted in between.

async function deliver(manager, messages, buffers) {
  for (const { to, data, buffers: count } of messages) {
    const model = await manager.get_model(to);
    await model._handle_comm_msg({ content: { data }, buffers: buffers.splice(0, count) });
  }
}

export default {
  async initialize({ model }) {
    // Neither of these is promised to us. On a page without them, no parcel is asked for.
    const manager = model.widget_manager;
    const sample = await manager?.get_model?.(model.get("layout").model_id);
    if (!sample?._handle_comm_msg) return;

    let delivered = Promise.resolve();
    model.on("msg:custom", (messages, buffers) => {
      delivered = delivered.then(() => deliver(manager, messages, [...buffers])).catch(reportError);
    });
    model.send("ready");
  },
};
