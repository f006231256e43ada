"""Progress for a shard that is made of several steps."""

from genecap.analyses.core.watch import Watch


def portion(watch: Watch, step: int, steps: int) -> Watch:
    """A watch for one of `steps` equal steps, counted from 0."""
    return stretch(watch, step / steps, (step + 1) / steps)


def stretch(watch: Watch, start: float, end: float) -> Watch:
    """A watch for a step that takes the progress from `start` to `end`."""
    return Watch(lambda done, _interim: watch.update(start + done * (end - start)), watch.started)
