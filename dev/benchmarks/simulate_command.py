"""`ram simulate`, with its trials, over `ram run` of the same file, from start to exit.

python -m dev.benchmarks.simulate_command [ROUNDS]
"""

import sys

from dev.benchmarks.model import LEGACY_INPUTS, RAM, start_to_exit

WAYS = {
    "as stored": ([], 40),
    "aircraft-like": (["--like", "aircraft"], 10),
    "shuttle-like": (["--like", "shuttle"], 10),
}
"""The flags of each way to simulate a file, and the most times `ram run` that it should take."""


def main(rounds: int) -> None:
    for file in sorted(LEGACY_INPUTS.glob("*.DAT")):
        commands = {way: [RAM, "simulate", str(file), *flags] for way, (flags, _) in WAYS.items()}
        times = start_to_exit({"run": [RAM, "run", str(file)], **commands}, rounds)
        print(f"{file.name}: ram run takes {times['run'].clock:.2f} s, and {times['run'].processor:.2f} s of processor")
        for way, (_, most) in WAYS.items():
            print(f"  {way}: {times[way].over(times['run'])} (target: {most})")


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 3)
