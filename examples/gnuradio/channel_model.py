#!/usr/bin/env python3
"""Sends bursts through GNU Radio's channel model, and counts those that come back.

    pilotfree transmit | File Descriptor Source -> Channel Model -> File Descriptor Sink | pilotfree receive

For a radio, put its sink and its source in the channel model's place.
"""
import argparse
import json
import os
import random
import subprocess
import sys
import tempfile
from pathlib import Path

from gnuradio import blocks, channels, gr

parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
parser.add_argument("--bursts", type=int, default=100)
parser.add_argument("--snr", type=float, default=12, help="Es/N0 of the first path, in dB")
parser.add_argument("--offset", type=float, default=300, help="the carrier's error, up to 500 Hz")
parser.add_argument("--seed", type=int, default=1, help="from 1; GNU Radio takes 0 for the time")
args = parser.parse_args()

PILOTFREE = Path(__file__).resolve().parents[2] / "pilotfree"
SAMPLE_RATE = 200_000
LINK = ["--code", "dynamic-polar:256,113", "--network", "gnuradio-example",
        "--sample-rate", str(SAMPLE_RATE), "--symbol-rate", "50k", "--frequency", "25k"]

random.seed(args.seed)
sent = ["0x" + random.randbytes(14).hex() for _ in range(args.bursts)]

with tempfile.TemporaryFile("w+") as messages, tempfile.TemporaryFile("w+") as results:
    print(*sent, sep="\n", file=messages)
    messages.seek(0)
    # Both pipes carry cf32, which is GNU Radio's complex type. Each block closes its own end.
    source_end, transmit_end = os.pipe()
    receive_end, sink_end = os.pipe()
    transmit = subprocess.Popen([PILOTFREE, "transmit", *LINK, "--messages", "-", "--out", "-"],
                                stdin=messages, stdout=transmit_end)
    receive = subprocess.Popen([PILOTFREE, "receive", "-", *LINK, "--format", "cf32",
                                "--max-offset", "500Hz", "--max-delay", "2"],
                               stdin=receive_end, stdout=results)
    os.close(transmit_end)
    os.close(receive_end)

    flowgraph = gr.top_block()
    flowgraph.connect(
        blocks.file_descriptor_source(gr.sizeof_gr_complex, source_end),
        channels.channel_model(
            noise_voltage=10 ** (-args.snr / 20),  # with no --level, a symbol has the energy 1
            frequency_offset=args.offset / SAMPLE_RATE,
            epsilon=1 + 50e-6,  # the two ends' clocks differ by 50 ppm
            taps=[1, 0, 0, 0, 0, 0.3 + 0.4j],  # an echo, 1.25 symbols late
            noise_seed=args.seed),
        blocks.file_descriptor_sink(gr.sizeof_gr_complex, sink_end))
    flowgraph.run()
    del flowgraph  # closes the sink's pipe, which ends the receiver's stream
    if transmit.wait() or receive.wait():
        sys.exit("pilotfree failed")
    results.seek(0)
    bursts = [json.loads(line) for line in results]

right = [burst for burst in bursts if burst["hex"] in sent]
print(f"{len(right)} of {len(sent)} right, {len(bursts) - len(right)} wrong")
if right:
    print(f"carrier at {sum(burst['frequency_hz'] for burst in right) / len(right):.0f} Hz")
