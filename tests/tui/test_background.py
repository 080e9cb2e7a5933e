import time

from ram_tui.tui.background import IdleTimeThread


def test_a_spare_job_waits_out_a_hold():
    spare, times = IdleTimeThread(), [time.monotonic()]
    spare.hold(0.05)
    spare.submit(lambda: times.append(time.monotonic()))
    spare.wait()
    assert times[1] - times[0] >= 0.05
