"""Prints the seconds that a plain loop takes to screen 10000 four-circulant [68, 34] codes for distance 12."""

import random
import time

import gleason

draw = random.Random(0)
began = time.perf_counter()
specs = (f"fc:17:{draw.getrandbits(17):#x}:{draw.getrandbits(17):#x}" for _ in range(10_000))
survivors = [spec for spec in specs if gleason.Code(spec).has_distance(12)]
print(time.perf_counter() - began, len(survivors))
