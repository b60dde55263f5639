import ipywidgets as ipw
import pytest

from qwidgets.widgets._courier import Courier


@pytest.fixture
def wire(monkeypatch):
    """Each message that goes to the page: its model, its data and its buffers."""
    sent = []

    def send(model, data, buffers=None):
        if model.comm:
            sent.append((model, data, buffers))

    monkeypatch.setattr(ipw.Widget, "_send", send)
    return sent


def ready_courier(*senders):
    courier = Courier(senders)
    courier._handle_custom_msg("ready", [])
    return courier


def states_in(parcel):
    return [(each["to"], each["data"]["state"]) for each in parcel["content"]]


def test_messages_go_one_by_one_until_a_page_is_ready(wire):
    label = ipw.Label()
    with Courier([label]).parcel():
        label.value = "one"
        assert [model for model, *_ in wire] == [label]


def test_a_parcel_keeps_the_order_of_messages_and_their_buffers(wire):
    label, image = ipw.Label(), ipw.Image()
    courier = ready_courier(label, image)
    with courier.parcel():
        image.value = b"first"
        with courier.parcel():
            label.value = "between"
        image.value = b"last"
        assert wire == []
    ((model, parcel, buffers),) = wire
    assert model is courier
    assert states_in(parcel) == [
        (image.model_id, {}),
        (label.model_id, {"value": "between"}),
        (image.model_id, {}),
    ]
    assert [each["buffers"] for each in parcel["content"]] == [1, 0, 1]
    assert list(map(bytes, buffers)) == [b"first", b"last"]


def test_an_error_loses_no_message_and_holds_no_later_one_back(wire):
    label = ipw.Label()
    courier = ready_courier(label)
    with pytest.raises(KeyboardInterrupt), courier.parcel():
        label.value = "before"
        raise KeyboardInterrupt
    label.value = "after"
    assert [model for model, *_ in wire] == [courier, label]
    assert states_in(wire[0][1]) == [(label.model_id, {"value": "before"})]


def test_nothing_is_sent_for_no_change_or_a_closed_model(wire):
    label = ipw.Label()
    courier = ready_courier(label)
    label.close()
    with courier.parcel():
        label.value = "unseen"
    assert wire == []
