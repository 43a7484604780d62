#!/usr/bin/env python3
"""How a controller uses the decision safely: subscriber.py HOST PORT TURBINE. Needs paho-mqtt.

It prints the state whenever that changes. Whatever is missing, late or not understood is "unknown", never "run".
"""
import json
import sys
import time
from datetime import datetime, timezone

import paho.mqtt.client as mqtt

host, port, turbine = sys.argv[1:]
NOTHING = ("unknown", None, 0.0)
agent_is_up = False
decision = NOTHING  # the state, the cut-out speed, and when it expires on the steady clock


def read_decision(message):
    if message["schema"] != 1 or message["state"] not in ("run", "cut_out"):
        return NOTHING
    # A retained decision may be old. If the clocks disagree, it also expires early, which is the safe side.
    issued = datetime.fromisoformat(message["issued_at"])
    age_s = abs((datetime.now(timezone.utc) - issued).total_seconds())
    return message["state"], message["cut_out_speed_m_s"], time.monotonic() + message["valid_for_s"] - age_s


def on_message(_client, _data, received):
    global agent_is_up, decision
    try:
        message = json.loads(received.payload)
        if received.topic.endswith("/health"):
            agent_is_up = message["status"] == "up"
        else:
            decision = read_decision(message)
    except (ValueError, KeyError, TypeError):
        decision = NOTHING


def on_disconnect(*_):
    global agent_is_up
    agent_is_up = False


client = mqtt.Client()
client.on_connect = lambda *_: client.subscribe([(f"fatigue/{turbine}/{topic}", 1) for topic in ("decision", "health")])
client.on_message = on_message
client.on_disconnect = on_disconnect
client.connect_async(host, int(port), keepalive=10)
client.loop_start()

shown = None
while True:  # The controller's own cycle. Expiry is checked here, because silence brings no message.
    state, speed_m_s, expires = decision
    advice = (state, speed_m_s) if agent_is_up and time.monotonic() < expires else ("unknown", None)
    if advice != shown:
        # run: operate below the speed. cut_out: stop. unknown: follow your own rule for a lost monitor.
        print(*advice, flush=True)
        shown = advice
    time.sleep(0.05)
