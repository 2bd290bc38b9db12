#!/usr/bin/env python3
"""Calls the library in Python's own process, by JPype, with a channel that NumPy makes."""
import argparse
from pathlib import Path

import jpype
import jpype.imports
import numpy as np

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("--bursts", type=int, default=100)
parser.add_argument("--snr", type=float, default=6, help="Es/N0 in dB")
parser.add_argument("--offset", type=float, default=300, help="the carrier's error, up to 500 Hz")
parser.add_argument("--seed", type=int, default=1)
args = parser.parse_args()

JAR = Path(__file__).resolve().parents[2] / "cli/target/pilotfree.jar"
if not JAR.exists():
    parser.error(f"{JAR} is missing; run ./pilotfree info once, which builds it")
jpype.startJVM("--add-modules=jdk.incubator.vector", classpath=[JAR])
from org.pilotfree.channel import Constellation, Pulse
from org.pilotfree.coding import PolarCodes
from org.pilotfree.receiver import BurstReceiver, BurstTransmitter, FrameFormat


def to_numpy(floats):
    """Java's I and Q in turn are laid out as complex64 is, so each way is one copy."""
    return np.array(floats, dtype=np.float32).view(np.complex64)


def to_java(samples):
    return jpype.JArray.of(np.ascontiguousarray(samples, dtype=np.complex64).view(np.float32))


SAMPLE_RATE = 200_000
frame = FrameFormat.pilotFree(PolarCodes.dynamicPolar(256, 113), Constellation.QPSK).inNetwork("python-example")
pulse = Pulse.rootRaisedCosine(0.35, 4)
transmitter = BurstTransmitter(frame, pulse)
receiver = BurstReceiver.builder(frame).pulse(pulse).sampleRate(SAMPLE_RATE).maxOffsetHz(500).build()

rng = np.random.default_rng(args.seed)
sent = [rng.bytes(frame.messageBytes()) for _ in range(args.bursts)]
pieces = [transmitter.transmitBytes(message, rng.uniform(50, 300)) for message in sent]
x = np.concatenate([to_numpy(piece) for piece in [*pieces, transmitter.finish()]])

# A symbol has the energy 1, so N0 is 1/SNR.
noise = rng.normal(scale=np.sqrt(10 ** (-args.snr / 10) / 2), size=(2, x.size))
y = x * np.exp(2j * np.pi * (args.offset / SAMPLE_RATE * np.arange(x.size) + rng.random())) + noise[0] + 1j * noise[1]

bursts = []
for piece in np.array_split(y, 10):  # pieces of any size will do
    receiver.accept(to_java(piece), bursts.append)
receiver.finish(bursts.append)

right = [burst for burst in bursts if bytes(burst.reception().bytes()) in sent]
print(f"{len(right)} of {len(sent)} right, {len(bursts) - len(right)} wrong")
if right:
    print(f"carrier at {np.mean([burst.frequencyHz() for burst in right]):.0f} Hz")
