import time_machine

from core import windows


def test_a_window_refuses_past_its_limit_until_the_oldest_use_has_left():
    rate = windows.Windows(2, 60)
    with time_machine.travel(0, tick=False) as clock:
        assert rate.wait(("ana",), spend=True) == 0
        clock.shift(10)
        assert [rate.wait(("ana",), spend=spend) for spend in (False, True, True)] == [0, 0, 50]
        assert rate.wait(("rui",), spend=True) == 0
        clock.shift(50)
        assert [rate.wait(("ana",), spend=True) for _ in range(2)] == [0, 10]


def test_many_callers_take_bounded_memory_which_is_freed_when_they_stop():
    rate = windows.Windows(50, 1)
    with time_machine.travel(0, tick=False) as clock:
        for port in range(windows.MAX_KEYS + 10):
            rate.wait(("grpc", str(port)), spend=True)
        assert len(rate) == windows.MAX_KEYS
        clock.shift(1)
        rate.wait(("grpc", "another"), spend=True)
    assert len(rate) == 1
