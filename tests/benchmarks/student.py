"""A student without a browser, who speaks Streamlit's websocket protocol."""

import time

from websockets.asyncio.client import connect

from tests.internals import Alert, BackMsg, ForwardMsg


class Student:
    def __init__(self, port, address):
        self.url = f"ws://127.0.0.1:{port}/_stcore/stream"
        self.page, _, self.query = address.partition("?")
        self.script, self.sliders, self.errors, self.charts = "", {}, 0, 0

    async def arrive(self):
        self.socket = await connect(
            self.url, subprotocols=["streamlit"], max_size=None, compression=None, proxy=None
        )
        return await self.run()

    async def move(self, label, value):
        """Returns the seconds until the page has been sent in full."""
        return await self.run(next(id for name, id in self.sliders.items() if name.startswith(label)), value)

    async def run(self, slider=None, value=None):
        message = BackMsg()
        state = message.rerun_script
        state.query_string, state.page_name, state.page_script_hash = self.query, self.page, self.script
        if slider:
            state.widget_states.widgets.add(id=slider).double_array_value.data.append(value)
        start = time.perf_counter()
        await self.socket.send(message.SerializeToString())
        while True:
            reply = ForwardMsg.FromString(await self.socket.recv())
            kind = reply.WhichOneof("type")
            if kind == "script_finished":
                self.errors += reply.script_finished != ForwardMsg.FINISHED_SUCCESSFULLY
                return time.perf_counter() - start
            if kind == "page_info_changed":
                self.query = reply.page_info_changed.query_string
            elif kind == "navigation":
                self.script = reply.navigation.page_script_hash
            elif kind == "delta":
                self._see(reply.delta.new_element)

    def _see(self, element):
        kind = element.WhichOneof("type")
        if kind == "slider":
            self.sliders[element.slider.label] = element.slider.id
        self.charts += kind == "bidi_component" and element.bidi_component.component_name == "riffle_picture"
        self.errors += kind == "exception" or (kind == "alert" and element.alert.format == Alert.ERROR)
